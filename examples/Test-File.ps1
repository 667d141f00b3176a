# Tests one table and writes the result as CSV, for calling from R, Stata or Python. It exits with 1 on any error.
param([Parameter(Mandatory)] [string] $Path, [Parameter(Mandatory)] [string] $Destination, [int] $Length)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')

$windows = if ($Length) { @{ Length = $Length } } else { @{} }
Import-BudgetData -LiteralPath $Path | Invoke-KsSweep @windows | Export-KsReport $Destination -Force
