<#
.SYNOPSIS
Times the module, warm. Run it through build.ps1 Benchmark.

.DESCRIPTION
The suites Designs, Everyday and Questions run each row in a process of its own, beside the same row in a baseline build.
A row's name is WORK-DATA:

  WORK  test (statistic and p), warp (the same under WARP), statistic, share, demand, interval (of demand), welfare, cycles,
        twocycles, choice (bounds on a new menu), choices (with intervals) or grand (bounds on the menu of everything).
        With threads- before it, the row is compared with one thread. With first-, it is the first call of a process.
  DATA  sim-PERIODS-GOODS-IRRATIONALSHARE[-HOUSEHOLDS], survey-GOODS-FIRST-LAST, deflated-GOODS-FIRST-LAST, pairs-ALTERNATIVES,
        menus-FAMILY-ALTERNATIVES-IRRATIONALSHARE (pairs, sparse, all, ties, oneof or joined), file-NAME from
        tests/fixtures/designs, or one of the published domains, hixdata, hotel, drs and regenwetter.

The suite Map asks every question of every DATA.

.PARAMETER Baseline
Designs, Everyday: the folder of another build. build.ps1 takes a commit, and passes its folder.

.PARAMETER Row
Map, Designs, Everyday: the rows to run, with commas between them. Wildcards choose among the suite's rows; a full name may be any row.

.PARAMETER Skip
Designs, Everyday: rows to leave out, in the same way.

.PARAMETER Seed
Designs, Everyday: the seed of simulated data and of the bootstrap.

.PARAMETER BaselineReplications
Designs, Everyday: the replications from which the baseline's time is scaled up, in place of each row's own number.

.PARAMETER TimeLimit
The seconds after which a baseline's row, or a bootstrap of Configurations, is stopped.

.PARAMETER OwnTimeLimit
Designs, Everyday: the seconds after which a row of the present build is stopped.

.PARAMETER CellLimit
Map: the seconds after which a cell is stopped.

.PARAMETER Window
Windows: windows of the survey as GOODS:FIRST-LAST, with commas between them.

.PARAMETER Yardstick
Windows, Targets: a command that takes GOODS FIRST LAST REPLICATIONS and prints seconds=N.

.PARAMETER Runs
The runs of which the median counts. Designs and Everyday fit the number to each row's time.
#>
[CmdletBinding()]
param(
    [ValidateSet('Map', 'Designs', 'Everyday', 'Questions', 'Windows', 'Targets', 'Configurations', 'Loading', 'MonteCarlo', 'People', 'Size', 'Coverage', 'Intervals', 'Tightening')]
    [string] $Suite = 'Windows',
    [string] $Baseline,
    [string] $Row = '*',
    [string] $Skip,
    [int] $Seed = 1,
    [int] $BaselineReplications,
    [double] $TimeLimit = 60,
    [double] $OwnTimeLimit = 600,
    [double] $CellLimit = 10,
    [string] $Window = '3:75-81,3:75-89,5:76-90,3:75-99',
    [string] $Yardstick,
    [string] $Data = $env:RUMTEST_DATA,
    [int] $Replications = 1000,
    [int] $Runs = 3
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. (Join-Path $PSScriptRoot 'Timing.ps1')
$measure = Join-Path $PSScriptRoot "Measure-$Suite.ps1"
if ($Suite -in 'Map', 'Designs', 'Everyday', 'Questions') {
    . (Join-Path $PSScriptRoot '../../build/Commands.ps1')
    . (Join-Path $PSScriptRoot 'SideBySide.ps1')
    & $measure | Format-Table -Property * -AutoSize | Out-String -Width 200
    '~ scaled up from fewer replications, on which p is compared.  > and < stopped at the time limit.'
    return
}

if ($Baseline) {
    throw "The suite $Suite takes no -Baseline. Use -Suite Designs or -Suite Everyday."
}

Assert-OutsideData
Import-Module (Join-Path $PSScriptRoot '../../RumTest.psd1')
$null = Get-Survey 3 | Select-BudgetWindow -Length 12 | Invoke-KsTest | Get-BootstrapPValue
& $measure | Format-Table -AutoSize | Out-String -Width 200
'Peak memory: {0:F0} MB' -f ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
