# Writes what every platform's tour starts from: data files, stored results, and sweeps that are half finished.
param(
    [Parameter(Mandatory)] [string] $Module,
    [Parameter(Mandatory)] [string] $InputFolder
)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Set-StrictMode -Version 3
Import-Module "$Module/RumTest.psd1"
. "$PSScriptRoot/TourSweeps.ps1"

$null = [System.IO.Directory]::CreateDirectory("$InputFolder/sweeps")
$data = New-SimulatedBudgetData -PeriodCount 6 -HouseholdCount 120 -IrrationalShare 0.15
$data | Export-BudgetData "$InputFolder/levels.csv"
$rows = Import-Csv -LiteralPath "$InputFolder/levels.csv"
foreach ($cell in $rows | ForEach-Object { $_.psobject.Properties } | Where-Object Name -Match '^(price_|expenditure)') {
    $cell.Value = [math]::Round([math]::Log($cell.Value), 6).ToString([cultureinfo]::InvariantCulture)
}

$rows | Export-Csv -LiteralPath "$InputFolder/logarithms.csv"

$clean = Get-Content -LiteralPath "$PSScriptRoot/../fixtures/forms/clean.csv" -Raw
$accented = $clean.Replace('food', 'café').Replace('fuel', 'œufs')
[System.IO.File]::WriteAllText("$InputFolder/windows-1252.csv", $accented, [System.Text.Encoding]::GetEncoding(1252))
[System.IO.File]::WriteAllText("$InputFolder/clean.csv", $clean)
$gzip = [System.IO.Compression.GZipStream]::new([System.IO.File]::Create("$InputFolder/clean.csv.gz"), [System.IO.Compression.CompressionMode]::Compress)
$gzip.Write([System.Text.Encoding]::UTF8.GetBytes($clean))
$gzip.Dispose()

$data, (Import-ChoiceData "$Module/examples/data/menus.csv" -GroupBy group)[0] |
    Invoke-KsTest |
    Get-BootstrapPValue -Replications 49 -Bound None |
    Export-KsResult "$InputFolder/stored.json"

foreach ($sweep in $TourSweeps) {
    $null = Invoke-TourSweep $sweep $InputFolder "$InputFolder/sweeps/$sweep" @{ Shard = 1; ShardCount = 2 }
}
