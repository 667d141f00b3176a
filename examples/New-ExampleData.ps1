# Writes the simulated example files again. The first two are a population that the test accepts, and one that it rejects.
param([string] $Destination = (Join-Path $PSScriptRoot 'data'))

Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
New-SimulatedBudgetData -PeriodCount 8 -HouseholdCount 300 |
    Export-BudgetData (Join-Path $Destination 'rational.csv') -Force
New-SimulatedBudgetData -PeriodCount 8 -HouseholdCount 300 -IrrationalShare 0.6 |
    Export-BudgetData (Join-Path $Destination 'irrational.csv') -Force

# A survey extract as a German spreadsheet saves it, with a few incomes missing, and its prices apart.
$goods = 'bread', 'meat', 'fuel', 'services'
$german = [cultureinfo] 'de-DE'
$survey = Join-Path $Destination 'survey.csv'
New-SimulatedBudgetData -PeriodCount 6 -GoodCount 4 -HouseholdCount 150 -IrrationalShare 0.15 -Seed 2 | Export-BudgetData $survey -Force
$rows = Import-Csv -LiteralPath $survey
$id = 0
$prices = [ordered]@{}
$lines = foreach ($row in $rows) {
    $quarter = '{0}Q{1}' -f (2019 + [math]::Floor(($row.period - 1) / 4)), (($row.period - 1) % 4 + 1)
    $prices[$quarter] = (1..4 | ForEach-Object { [math]::Round(100 * $row."price_good$_", 1).ToString([cultureinfo]::InvariantCulture) }) -join ','
    $spending = 1..4 | ForEach-Object { (20.0 * $row.expenditure * $row."share_good$_").ToString('N2', $german) }
    $income = if (++$id % 200 -eq 0) { '' } else { (20.0 * $row.instrument).ToString('N0', $german) }
    @($id, $quarter) + $spending + $income + (0.5 + $id % 5 / 4).ToString($german) -join ';'
}

@('Household budget survey, simulated', "hhid;quarter;x_$($goods -join ';x_');income;wgt") + $lines | Set-Content -LiteralPath $survey
@("quarter,cpi_$($goods -join ',cpi_')") + @($prices.Keys | ForEach-Object { "$_,$($prices[$_])" }) | Set-Content -LiteralPath (Join-Path $Destination 'cpi.csv')

# What Published.Tests.ps1 checks unless it is given other results.
Import-BudgetData -LiteralPath (Join-Path $Destination 'rational.csv') | Invoke-KsSweep -Length 4 -Step 4 |
    Export-KsResult (Join-Path $Destination 'pinned-results.json') -Force
