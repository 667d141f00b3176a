<#
.SYNOPSIS
Times Invoke-KsTest | Get-BootstrapPValue, warm, and beside a baseline if one is given.

.PARAMETER Window
Windows of the survey as GOODS:FIRST-LAST, with commas between them.

.PARAMETER Baseline
A command that takes GOODS FIRST LAST REPLICATIONS and prints seconds=N.
#>
param(
    [ValidateSet('Windows', 'Targets', 'Configurations', 'Crossing', 'Loading', 'MonteCarlo', 'Size', 'Tightening', 'Models')]
    [string] $Suite = 'Windows',
    [string] $Window = '3:75-81,3:75-89,5:76-90,3:75-99',
    [string] $Baseline,
    [string] $Data = $env:RUMTEST_DATA,
    [int] $Replications = 1000,
    [int] $Runs = 3,
    [string] $Budgets = '10,15,20,25',
    [double] $TimeLimit = 60
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../RumTest.psd1')
. (Join-Path $PSScriptRoot 'Timing.ps1')
if (-not $Data) {
    throw 'The benchmark needs the survey. Give -Data, or RUMTEST_DATA, the folder that holds its fes folder.'
}

$null = Get-Survey 3 | Select-BudgetWindow -Length 12 | Invoke-KsTest | Get-BootstrapPValue
& (Join-Path $PSScriptRoot "Measure-$Suite.ps1") | Format-Table -AutoSize | Out-String -Width 200
'Peak memory: {0:F0} MB' -f ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
