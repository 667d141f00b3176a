# A welfare interval on 15 years of 3 goods, beside the test of price preference with its p-value on the same window.
function Measure-OnWindow([int] $First, [scriptblock] $Work) {
    # Every run gets new data, so that none profits from the patches or resamples of another.
    $survey = Import-BudgetData (Join-Path $Data 'fes') -Prefix DKSQ -Goods 3
    $years = $survey | Select-BudgetWindow -From $First -To ($First + 14)
    (Measure-Command { & $Work $years }).TotalSeconds
}

# In each window, two years that many households rank each way.
foreach ($case in (75, 76, 77), (80, 86, 87), (85, 95, 96)) {
    $first, $period, $than = $case
    $test = { param([psobject] $Years) $Years | New-PatchSet -Model PricePreference | Invoke-KsTest | Get-BootstrapPValue -Replications $Replications }
    $interval = { param([psobject] $Years) $Years | Get-WelfareBound $period $than -Confidence 0.95 -Replications $Replications }
    $testSeconds = Get-Median @(1..$Runs | ForEach-Object { Measure-OnWindow $first $test })
    $intervalSeconds = Get-Median @(1..$Runs | ForEach-Object { Measure-OnWindow $first $interval })
    [pscustomobject]@{
        Window = "$first-$($first + 14)"; Years = "$period against $than"; Test = $testSeconds; Interval = $intervalSeconds
        Ratio = '{0:F1}' -f ($intervalSeconds / $testSeconds)
    }
}
