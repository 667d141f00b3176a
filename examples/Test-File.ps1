# Tests one table and writes the result as CSV, for calling from R, Stata or Python.
# On any error it exits with 1, and there is no file at -Destination.
param([Parameter(Mandatory)] [string] $Path, [Parameter(Mandatory)] [string] $Destination, [int] $Length)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

if ($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Path) -eq $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)) {
    throw "-Destination '$Destination' is the data file. Give the result another name."
}

# The earlier result goes first, so that not even a killed run leaves it to be read. It is renamed rather than deleted:
# with the arguments the wrong way round, it is the data.
$earlier = "$Destination.old"
$hasEarlier = Test-Path -LiteralPath $Destination -PathType Leaf
if ($hasEarlier) {
    Move-Item -LiteralPath $Destination -Destination $earlier -Force
}

Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
$windows = if ($Length) { @{ Length = $Length } } else { @{} }
$results = Import-BudgetData -LiteralPath $Path | Invoke-KsSweep @windows
if (-not $results) {
    throw "'$Path' gave no result."
}

$results | Export-KsReport $Destination -Force
if ($hasEarlier) {
    Remove-Item -LiteralPath $earlier -Force
}
