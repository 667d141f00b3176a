# The indices of the 1,182 people of Choi, Kariv, Müller and Silverman (2014), beside the test of the axioms.
$rows = foreach ($line in Get-Content -LiteralPath (Join-Path $Data 'outside/choi-2014-choices.csv')) {
    $cells = $line -split ','
    if ($cells -notcontains '') {
        foreach ($round in 1..25) {
            [pscustomobject]@{
                cluster = $cells[0]
                most_x  = $cells[$round]
                most_y  = $cells[$round + 25]
                x       = $cells[$round + 50]
                y       = $cells[$round + 75]
            }
        }
    }
}

$people = $rows | ConvertTo-BudgetData -InterceptColumn most_x, most_y -QuantityColumn x, y -WarningAction Ignore
$work = [ordered]@{
    'Test-RevealedPreference' = { $people | Test-RevealedPreference }
    'Afriat'                  = { $people | Measure-RevealedPreference -Index Afriat }
    'Three indices'           = { $people | Measure-RevealedPreference -Index Afriat, HoutmanMaks, Varian }
    'Three indices and power' = { $people | Measure-RevealedPreference }
}

# The rows take turns, and the first rounds only warm them up.
$warmUps = 3
$times = foreach ($run in 1..($warmUps + $Runs)) {
    foreach ($name in $work.Keys) {
        [pscustomobject]@{ Work = $name; Run = $run; Seconds = (Measure-Command $work[$name]).TotalSeconds }
    }
}

$test = $null
foreach ($name in $work.Keys) {
    $seconds = Get-Median ($times | Where-Object { $_.Work -eq $name -and $_.Run -gt $warmUps }).Seconds
    $test ??= $seconds
    [pscustomobject]@{ Work = $name; Seconds = '{0:F3}' -f $seconds; OverTest = $seconds / $test }
}
