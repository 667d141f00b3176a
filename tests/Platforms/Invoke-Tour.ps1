# Uses each part of the module that could differ between platforms, and writes what it gets to values.txt.
param(
    [Parameter(Mandatory)] [string] $Module,
    [Parameter(Mandatory)] [string] $InputFolder,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [Parameter(Mandatory)] [string] $Runtime
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$WarningPreference = 'SilentlyContinue'
Set-StrictMode -Version 3
$actualRuntime = [System.Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier
if ($actualRuntime -ne $Runtime) {
    throw "The tour of $Runtime was started on $actualRuntime."
}

$ValuesPath = Join-Path $OutputFolder 'values.txt'
$fixtures = Join-Path (Split-Path $PSScriptRoot) 'fixtures'
. "$PSScriptRoot/TourValues.ps1"
. "$PSScriptRoot/TourSweeps.ps1"
Import-Module "$Module/RumTest.psd1"

# The readers. A workbook comes first, as it must not need another reader to have set up code pages.
$files = @('forms/old.xls', 'forms/pandas-118.dta', 'r/clean-tibble.rds', 'r/clean-bzip2.RData', 'r/clean-xz.rda', 'r/clean-text.csv.xz' |
        ForEach-Object { @{ Path = "$fixtures/$_" } }) +
    @{ Path = "$fixtures/forms/titled.xlsx"; Worksheet = 'Data' } +
    ('clean.csv', 'windows-1252.csv', 'clean.csv.gz' | ForEach-Object { @{ Path = "$InputFolder/$_" } })
foreach ($file in $files) {
    $data = Import-BudgetData @file
    Write-Exact "read $(Split-Path $file.Path -Leaf)" "$($data.SampleSize) rows of $($data.Goods), hash $(($data | Invoke-KsTest).DataHash)"
}

# The test.
$budgets = Import-BudgetData "$InputFolder/levels.csv"
$budgetResult = $budgets | Invoke-KsTest | Get-BootstrapPValue -Replications 199
Write-TestResult 'budgets' $budgetResult
foreach ($result in Import-ChoiceData "$Module/examples/data/menus.csv" -GroupBy group | Invoke-KsTest | Get-BootstrapPValue -Replications 199) {
    Write-TestResult "menus $($result.Group)" $result
}

# OR-Tools.
Write-Approximate 'integer programme: statistic' ($budgets | Select-BudgetWindow -To 4 | Invoke-KsTest -Pricing Mip).Statistic
Write-Approximate 'rational share' ($budgetResult | Measure-RationalShare).Share
$rational = Import-BudgetData "$Module/examples/data/rational.csv" | Select-BudgetWindow -To 3
foreach ($bound in $rational | Get-DemandBound -Price 0.8, 1, 1.3 -Expenditure 100) {
    Write-Approximate "demand for $($bound.Good): lower" $bound.LowerShare
    Write-Approximate "demand for $($bound.Good): upper" $bound.UpperShare
}

# Sweeps that Linux left half finished.
foreach ($sweep in $TourSweeps) {
    $folder = Join-Path $OutputFolder $sweep
    Copy-Item -LiteralPath "$InputFolder/sweeps/$sweep" -Destination $folder -Recurse
    $storedCount = @(Import-KsResult $folder).Count
    $messages, $results = (Invoke-TourSweep $sweep $InputFolder $folder @{ Verbose = $true } 4>&1).Where(
        { $_ -is [System.Management.Automation.VerboseRecord] }, 'Split')
    $reusedCount = @($messages -like "*: reused '*").Count
    if ($reusedCount -ne $storedCount -or $storedCount -in 0, $results.Count) {
        throw "The $sweep sweep had $storedCount of its $($results.Count) windows stored, and reused $reusedCount."
    }

    Write-Exact "$sweep sweep: reused" "$reusedCount of $($results.Count)"
    $results | ForEach-Object { Write-TestResult "$sweep sweep $($_.Window)" $_ }
}

# Files of earlier releases.
Write-Exact 'format 1: sweep' (Import-KsResult "$fixtures/format-1/sweep").Window
Write-Exact 'format 2: certificate holds' (Import-KsResult "$fixtures/format-2/results.json" | Test-KsResult)

# The exports.
$exports = [System.IO.Directory]::CreateDirectory((Join-Path $OutputFolder 'exports')).FullName
$stored = Import-KsResult "$InputFolder/stored.json"
Import-BudgetData "$InputFolder/windows-1252.csv" | Export-BudgetData "$exports/data.csv"
$stored | Export-KsResult "$exports/results.json"
'csv', 'html', 'md', 'tex' | ForEach-Object { $stored | Export-KsReport "$exports/report.$_" }
'pdf', 'svg' | ForEach-Object { $stored[0] | Export-KsPlot "$exports/plot.$_" }
foreach ($file in Get-ChildItem -LiteralPath $exports) {
    $bytes = [System.IO.File]::ReadAllBytes($file.FullName)
    Write-Exact "export $($file.Name): SHA-256" ([Convert]::ToHexString([System.Security.Cryptography.SHA256]::HashData($bytes)))
    if ($file.Extension -eq '.json') {
        Write-Exact "export $($file.Name): has CRLF" ([System.Text.Encoding]::Latin1.GetString($bytes).Contains("`r`n"))
    }
}

if ($IsWindows) {
    & "$PSScriptRoot/Invoke-WindowsErrors.ps1" $stored[0] $OutputFolder
}
