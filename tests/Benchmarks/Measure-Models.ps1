# Menus and bounds, each beside the test of the survey's 3-good window 75-89 as a baseline.
function Measure-Model([string] $Name, [scriptblock] $Work) {
    $samples = foreach ($run in 1..$Runs) {
        [pscustomobject]@{ Own = (Measure-Command $Work).TotalSeconds; Other = (Measure-Test (Get-SurveyWindow '3:75-89')).Seconds }
    }

    [pscustomobject]@{ Work = $Name; Seconds = Get-Median $samples.Own; OverSurveyWindow = Get-Median ($samples | ForEach-Object { $_.Own / $_.Other }) }
}

Measure-Model '32 domains of 26 menus' {
    Import-ChoiceData (Join-Path $Data 'menus/mms-domains.csv') -GroupBy domain | Invoke-KsTest | Get-BootstrapPValue -Replications $Replications
}

$pairs = Join-Path ([System.IO.Path]::GetTempPath()) "rumtest-$(New-Guid).csv"
foreach ($alternatives in $Budgets -split ',') {
    $random = [random]::new(1)
    $rows = foreach ($a in 2..$alternatives) {
        foreach ($b in 1..($a - 1)) {
            $first = $random.Next(20, 81)
            "$a $b,$a,$first", "$a $b,$b,$(100 - $first)"
        }
    }

    'menu,choice,count', $rows | Set-Content -LiteralPath $pairs
    Measure-Model "All pairs of $alternatives" { Import-ChoiceData $pairs | Invoke-KsTest | Get-BootstrapPValue -Replications $Replications }
}

Remove-Item -LiteralPath $pairs
foreach ($first in 75, 80, 85) {
    $deflated = Import-BudgetData (Join-Path $Data 'fes') -Prefix DKSQ -Goods 3 | Select-BudgetWindow -From $first -To ($first + 14)
    Measure-Model "Welfare, 15 years from $first" { $deflated | Get-WelfareBound ($first + 6) ($first + 7) }

    # Between the budgets of two years in the middle, so that the new one crosses many.
    $prices = 5, 8 | ForEach-Object { , [double[]] ((Get-Content (Join-Path $Data "fes/3goods-p$($first + $_).csv")).Trim() -split "`t") }
    $price = 0..2 | ForEach-Object { ($prices[0][$_] + $prices[1][$_]) / 2 }
    Measure-Model "Demand, 15 years from $first" { Get-SurveyWindow "3:$first-$($first + 14)" | Get-DemandBound $price 1 }
}
