# One task of the job array. Every task must read the same data and give the same options, so put yours here.
# Complete-Sweep.ps1 runs it with -StoredOnly, to get the results of just these data and options.
[CmdletBinding()]
param(
    [int] $Shard = 0,
    [int] $ShardCount = 1,
    [string] $DataPath = (Join-Path $PSScriptRoot '../data/rational.csv'),
    [string] $Path = 'results',
    [int] $Replications = 1000,
    [switch] $StoredOnly
)

$ProgressPreference = 'SilentlyContinue'
if ($StoredOnly) {
    $part = @{ StoredOnly = $true }
}
else {
    $part = @{ Shard = $Shard; ShardCount = $ShardCount }
    & (Join-Path $PSScriptRoot 'Save-Arguments.ps1') $Path $PSBoundParameters
}

# Once RumTest is installed, "Import-Module RumTest" will do.
Import-Module (Join-Path $PSScriptRoot '../../RumTest.psd1') -ErrorAction Stop

# A window that fails does not stop the others, but it does fail the task.
Import-BudgetData -LiteralPath $DataPath -ErrorAction Stop |
    Invoke-KsSweep -Length 4, 5, 6 -Replications $Replications -Path $Path @part -ErrorVariable failures
exit [int] ($failures.Count -gt 0)
