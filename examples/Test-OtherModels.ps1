# One question for each of the other models; the README says where each is explained.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
$survey = Import-BudgetData -LiteralPath (Join-Path $PSScriptRoot 'data/rational.csv') | Select-BudgetWindow -To 6

'Could these choices from menus come from people with fixed rankings?'
Import-ChoiceData -LiteralPath (Join-Path $PSScriptRoot 'data/menus.csv') -GroupBy group | Invoke-KsTest | Get-BootstrapPValue | Format-Table

'Could these households have consistent preferences over prices?'
$survey | New-PatchSet -Model PricePreference | Invoke-KsTest | Get-BootstrapPValue | Format-Table

'What share of them is better off at the prices of period 2 than at those of period 1?'
$survey | Get-WelfareBound -Period 2 -Than 1 | Format-Table

'What would they buy, on average, with 100 to spend at other prices?'
$survey | Get-DemandBound -Price 0.8, 1, 1.3 -Expenditure 100 | Format-Table

'Is each person in a laboratory consistent?'
Import-BudgetData -LiteralPath (Join-Path $PSScriptRoot 'data/laboratory.csv') | Test-RevealedPreference | Format-Table
