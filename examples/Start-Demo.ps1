# Tests the two example populations.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')

foreach ($name in 'rational', 'irrational') {
    $result = Import-BudgetData -LiteralPath (Join-Path $PSScriptRoot "data/$name.csv") | Invoke-KsTest | Get-BootstrapPValue
    $verdict = if ($result.PValue -lt 0.05) { 'rejected' } else { 'not rejected' }
    "examples/data/$name.csv: rationality is $verdict at the 5% level."
    $result | Format-Table
}
