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

# Logit choices among four ways to travel. In one group the train gains when the bus is offered too, which no rankings explain.
$appeal = [ordered]@{ bus = 1; car = 4; taxi = 2; train = 3 }
$rows = foreach ($group in 'plain', 'decoy') {
    foreach ($set in 3..15) {
        $menu = @(@($appeal.Keys)[(0..3 | Where-Object { $set -band (1 -shl $_) })])
        $weights = $menu | ForEach-Object { $appeal[$_] * (($group -eq 'decoy' -and $_ -eq 'train' -and 'bus' -in $menu) ? 4 : 1) }
        if ($menu.Count -gt 1) {
            0..($menu.Count - 1) | ForEach-Object { "$group,$menu,$($menu[$_]),$([int] (200 * $weights[$_] / ($weights | Measure-Object -Sum).Sum) + 7 * (($set + $_) % 3))" }
        }
    }
}

'group,menu,choice,count', $rows | Set-Content -LiteralPath (Join-Path $Destination 'menus.csv')

# Four people on budget lines of their own. Three spend fixed shares, and the last buys mostly what is dear.
$rows = foreach ($person in 1..4) {
    foreach ($round in 1..6) {
        $x, $y = (1 + ($person + 2 * $round) % 5), (1 + (2 * $person + 3 * $round) % 7)
        $share = $person -lt 4 ? $person / 4 : ($x -gt $y ? 0.9 : 0.1)
        [pscustomobject]@{ cluster = "person$person"; period = $round; price_x = $x; price_y = $y; spending_x = [int] (100 * $share); spending_y = [int] (100 - 100 * $share) }
    }
}

$rows | Export-Csv -LiteralPath (Join-Path $Destination 'laboratory.csv') -UseQuotes Never

& (Join-Path $PSScriptRoot 'New-StudyData.ps1') $Destination
