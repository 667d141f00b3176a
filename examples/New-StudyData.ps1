# Writes the simulated files of the two worked studies, docs/study.md and docs/menu-study.md.
param([string] $Destination = (Join-Path $PSScriptRoot 'data'))

$random = [random]::new(1)

function Get-Normal { [math]::Sqrt(-2 * [math]::Log(1 - $random.NextDouble())) * [math]::Cos(2 * [math]::PI * $random.NextDouble()) }

# Everyone is rational. But large households like fuel more and grow from a fifth of the sample to four fifths, and
# in the cold year 2016 all want more fuel.
$fuelPrices = 0.8, 0.9, 0.84, 1.0, 0.94, 1.12, 1.04, 1.2, 1.1, 1.3
$foodPrices = 1.02, 0.98, 1.04, 1.0, 0.97, 1.01, 1.03, 0.98, 1.0, 0.99
$lines = foreach ($t in 0..9) {
    $prices = $foodPrices[$t], $fuelPrices[$t], 1
    $medianSpending = 300 * $prices[0] + 200 * $prices[1] + 500
    foreach ($household in 1..600) {
        $isLarge = $random.NextDouble() -lt 0.2 + $t / 15
        $needs = 0.3, (($isLarge ? 0.28 : 0.14) * ($t -eq 5 ? 1.7 : 1)), 0.5
        $costs = 0..2 | ForEach-Object { $needs[$_] * [math]::Exp(0.2 * (Get-Normal)) * [math]::Pow($prices[$_], 0.85) }
        $scale = $medianSpending * [math]::Exp(0.15 * (Get-Normal)) / ($costs[0] + $costs[1] + $costs[2])
        @((2011 + $t), ($isLarge ? 'large' : 'small')) + ($costs | ForEach-Object { [int] ($scale * $_) }) + $prices -join ','
    }
}

'year,size,x_food,x_fuel,x_other,p_food,p_fuel,p_other', $lines | Set-Content -LiteralPath (Join-Path $Destination 'households.csv')

# Guests choose among the rooms that are free, or book none. Those who phone like the suite more.
$menus = 'basic', 'view', 'suite', 'basic view', 'basic suite', 'basic family', 'view family', 'suite family', 'basic view family'
$lines = foreach ($channel in 'phone', 'web') {
    $appeal = @{ none = 3; basic = 4; view = 3; family = 2; suite = $channel -eq 'phone' ? 4 : 1 }
    foreach ($menu in $menus) {
        $offered = -split "none $menu"
        $choices = 1..400 | ForEach-Object { $offered | Sort-Object { -[math]::Log(1 - $random.NextDouble()) / $appeal[$_] } -Top 1 }
        $offered | ForEach-Object { "$channel,$offered,$_,$(($choices -eq $_).Count)" }
    }
}

'channel,menu,choice,count', $lines | Set-Content -LiteralPath (Join-Path $Destination 'rooms.csv')
