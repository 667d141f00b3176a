<#
.SYNOPSIS
Writes Table 1, Table 2 and appendix D of Smeulders, Cherchye and De Rock (2019) from our own runs, beside the
published figures.

.PARAMETER SurveyPath
The authors' input folder; see the README.

.PARAMETER Slow
Also times the paper's three configurations on every 3-good window of Table 2. Each run is cut off after -TimeLimit
seconds, an hour as in the paper, so this can take a day.
#>
param(
    [Parameter(Mandatory)] [string] $SurveyPath,
    [string] $Destination = 'replication',
    [switch] $Slow,
    [int[]] $Goods = (3, 4, 5),
    [int[]] $Length = (7, 10, 15, 20),
    [int] $Replications = 1000,
    [double] $TimeLimit = 3600
)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
$null = New-Item -ItemType Directory -Path $Destination -Force

$published = @{}
Import-Csv (Join-Path $PSScriptRoot 'data/published-windows.csv') | ForEach-Object { $published["$($_.Goods) $($_.Window)"] = $_ }
$publishedTypes = @{
    '3 7' = 3, 1.79e4; '3 10' = 882, 7.53e7; '3 15' = 6.91e9, 2.59e13; '3 20' = 2.68e16, 6.52e20
    '4 7' = 31, 2.03e5; '4 10' = 1.15e4, 1.03e10; '4 15' = 1.53e13, 2.38e16
    '5 7' = 31, 3.36e5; '5 10' = 1.34e5, 2.43e10; '5 15' = 7.16e14, 2.08e17
}
$configurations = @(
    @{ Name = 'Graph, both bounds'; Pricing = 'Graph'; Bound = 'Both'; Published = @{} }
    @{ Name = 'Exact, no bounds'; Pricing = 'Mip'; Bound = 'None'; Published = @{ 7 = '3/10/22'; 10 = '6/73/332'; 15 = '240/NA/>3600' } }
    @{ Name = 'Heuristic, no bounds'; Pricing = 'Heuristic'; Bound = 'None'; Published = @{ 7 = '3/9/18'; 10 = '6/33/107'; 15 = '94/461/1600' } }
    @{ Name = 'Heuristic, upper bound'; Pricing = 'Heuristic'; Bound = 'Upper'; Published = @{ 7 = '3/7/14'; 10 = '6/22/57'; 15 = '95/311/998' } }
)

function Invoke-Configuration([object[]] $Patches, [hashtable] $Configuration) {
    $Patches | Invoke-KsTest -Pricing $Configuration.Pricing |
        Get-BootstrapPValue -Replications $Replications -Tightening Sampled -Bound $Configuration.Bound -TimeLimit $TimeLimit
}

function Write-Table([string] $Name, [object[]] $Rows) {
    $Rows | Export-Csv -LiteralPath (Join-Path $Destination "$Name.csv")
    $Name
    $Rows | Format-Table | Out-String -Width 140
}

$patches = Import-BudgetData $SurveyPath -Goods $Goods | Select-BudgetWindow -Length $Length |
    Where-Object { $published.ContainsKey("$($_.GoodCount) $($_.Window)") } | New-PatchSet
$results = Invoke-Configuration $patches $configurations[0]

Write-Table 'table-1' @(foreach ($group in $patches | Group-Object GoodCount, PeriodCount) {
        $counts = ($group.Group | Measure-RationalType).RationalTypes | Sort-Object
        $goodCount, $years = $group.Values
        $paperMin, $paperMax = $publishedTypes["$goodCount $years"]
        [pscustomobject]@{ Goods = $goodCount; Years = $years; Min = $counts[0]; PaperMin = $paperMin; Max = $counts[-1]; PaperMax = $paperMax }
    })

Write-Table 'table-2' @(foreach ($years in $Length | Where-Object { $_ -in 7, 10, 15 -and 3 -in $Goods }) {
        foreach ($configuration in $configurations) {
            $inRow = { $_.GoodCount -eq 3 -and $_.PeriodCount -eq $years }
            $runs = if ($configuration.Pricing -eq 'Graph') { $results | Where-Object $inRow }
            elseif ($Slow) { Invoke-Configuration ($patches | Where-Object $inRow) $configuration }
            $seconds = $runs | ForEach-Object { if ($_) { $_.Elapsed.TotalSeconds } } | Measure-Object -Minimum -Average -Maximum
            [pscustomobject]@{
                Years          = $years
                Configuration  = $configuration.Name
                MinAvgMax      = if ($runs) { [string]::Format([cultureinfo]::InvariantCulture, '{0:F2}/{1:F2}/{2:F2}', $seconds.Minimum, $seconds.Average, $seconds.Maximum) } else { 'needs -Slow' }
                CutOff         = @($runs | Where-Object { $_ -and $null -eq $_.PValue }).Count
                PaperMinAvgMax = $configuration.Published[$years]
            }
        }
    })

Write-Table 'appendix-d' @(foreach ($result in $results) {
        $paper = $published["$($result.GoodCount) $($result.Window)"]
        [pscustomobject]@{
            Goods = $result.GoodCount; Window = $result.Window
            Statistic = [math]::Round($result.Statistic, 2); PaperStatistic = $paper.Statistic
            PValue = $result.PValue; PaperPValue = $paper.PValue
            Seconds = [math]::Round($result.Elapsed.TotalSeconds, 2); PaperSeconds = $paper.Seconds
        }
    })
