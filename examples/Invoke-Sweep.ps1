# Tests every window of 4 and 5 quarters under three groupings of goods, and writes a page and a table for a paper.
# Run it again and it computes only what is missing.
param([string] $Destination = 'sweep')

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')

$columns = @{ PeriodColumn = 'quarter'; SpendingColumn = 'x_*'; PriceColumn = 'cpi_*'; InstrumentColumn = 'income'; WeightColumn = 'wgt' }
$data = Import-BudgetData -LiteralPath (Join-Path $PSScriptRoot 'data/survey.csv') -PricePath (Join-Path $PSScriptRoot 'data/cpi.csv') @columns -SkipIncomplete
$merged = $data | Merge-BudgetGood -Group @{ food = 'bread', 'meat' }, @{ food = 'bread', 'meat'; other = '*' }

$results = @($data) + $merged | Invoke-KsSweep -Length 4, 5 -Path $Destination
$results | Export-KsReport (Join-Path $Destination 'report.html') -Force
$results | Export-KsReport (Join-Path $Destination 'tables.tex') -Force
$results
