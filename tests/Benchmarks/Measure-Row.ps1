<#
.SYNOPSIS
Times one row in one build. It prints a line when it is warm, and then its figures as JSON.
It uses only what the first release has, so that it runs in any baseline.

.PARAMETER ScaleFrom
Runs this many replications, and scales the time up to -Replications.

.PARAMETER Cold
Times the first call of the process, from loading the module to the result.

.PARAMETER AlsoTest
Also gives p from this many replications, untimed, to compare with a scaled run.
#>
param(
    [string] $Build,
    [string] $Name,
    [string] $Data,
    [int] $Seed,
    [int] $Replications,
    [int] $ScaleFrom,
    [int] $AlsoTest,
    [int] $Cold
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$WarningPreference = 'SilentlyContinue'
. (Join-Path $PSScriptRoot 'Timing.ps1')
. (Join-Path $PSScriptRoot 'RowWork.ps1')
$work, $source = $Name -split '-', 2
$sinceStart = [System.Diagnostics.Stopwatch]::StartNew()
Import-Module (Join-Path $Build 'RumTest.psd1')
if ($Cold) {
    $results = Invoke-RowWork $work (Get-RowData $source) $Replications
    $figures = @{ Seconds = $sinceStart.Elapsed.TotalSeconds; PeakMB = [int] ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB) }
    return 'cold', ($figures + (Get-RowValues $work $results) | ConvertTo-Json -Compress)
}

# A number and not a time, so that both builds have done the same work when their memory is compared.
$WarmUpRuns = 12

# A quick row is repeated for this long. The median then also passes over what the compiler has yet to optimise.
$RepeatSeconds = 2.5

# Every run gets new data, so that none profits from the patches or resamples of another.
function Measure-Once([string] $Work, [string] $Source, [int] $Count) {
    $subject = Get-RowData $Source
    $price = $Work -in 'demand', 'interval' ? (Get-CrossingPrice $subject) : $null
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $results = Invoke-RowWork $Work $subject $Count $price
    @{ Seconds = $clock.Elapsed.TotalSeconds } + (Get-RowValues $Work $results)
}

# The statistic and the tightened fit are paid for once, so only the time beyond the first replication is scaled.
function Measure-Scaled([string] $Source) {
    $subject = Get-RowData $Source
    $statistic = (Measure-Command { $test = $subject | Invoke-KsTest }).TotalSeconds
    $one = (Measure-Command { $test | Get-BootstrapPValue -Replications 1 -Seed $Seed }).TotalSeconds
    $some = (Measure-Command { $results = $test | Get-BootstrapPValue -Replications $ScaleFrom -Seed $Seed }).TotalSeconds
    $each = [math]::Max(0.0, $some - $one) / [math]::Max(1, $ScaleFrom - 1)
    @{ Seconds = $statistic + $one + $each * ($Replications - 1); Scaled = $true } + (Get-RowValues 'test' $results)
}

$warmUp = $source -match '^(pairs|domains|menus|file|hotel|drs|regenwetter)' ? 'pairs-8' : 'sim-7-3-0.3'
foreach ($run in 1..$WarmUpRuns) {
    $null = Measure-Once $work $warmUp 200
}

[System.GC]::Collect()
'warm'
$clock = [System.Diagnostics.Stopwatch]::StartNew()
$figures = $ScaleFrom ? (Measure-Scaled $source) : (Measure-Once $work $source $Replications)

# Read before the repeats, whose number depends on the build's speed.
$figures.PeakMB = [int] ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
$times = @($figures.Seconds)
while (-not $ScaleFrom -and $clock.Elapsed.TotalSeconds -lt $RepeatSeconds) {
    $times += (Measure-Once $work $source $Replications).Seconds
}

$figures.Seconds = Get-Median $times
if ($AlsoTest) {
    $figures.FewerPValues = (Measure-Once $work $source $AlsoTest).PValues
}

$figures | ConvertTo-Json -Compress
