BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Designs = Join-Path $Root 'tests/fixtures/designs'
}

Describe 'An estimate that rests on few households' {
    BeforeAll {
        $Thin = Import-BudgetData $Rational | Select-BudgetWindow -To 3 | New-PatchSet -Quantile 0.9
    }

    It 'names its period and an estimator that has enough, in the warning and in the report' {
        $streams = Get-Streams { $Thin | Invoke-KsTest }
        $streams.Warnings | Should -BeLike "*period '?' rests on very few*effective sample size is*-Estimator*Kernel*"
        $streams.Output | Export-KsResult "$TestDrive/thin.json"
        Import-KsResult "$TestDrive/thin.json" | Export-KsReport "$TestDrive/thin.md"
        Get-Content "$TestDrive/thin.md" -Raw | Should -BeLike '*rests on very few*'
        (Get-Streams { $Thin | Invoke-KsTest -Estimator Kernel }).Warnings | Should -BeNullOrEmpty
    }

    It 'does not end a power study when a draw is too thin' {
        $data = New-SimulatedBudgetData -PeriodCount 3 -HouseholdCount 60 -IrrationalShare 0.3
        $test = $data | Invoke-KsTest -WarningAction Ignore
        $streams = Get-Streams { $test | Measure-KsTestPower -OwnTest -TauRule EffectiveSize -Runs 30 -Replications 19 }
        $streams.Errors | Should -BeNullOrEmpty
        $streams.Output.Refused | Should -BeGreaterThan 0
        $streams.Output.Refused + $streams.Output.Completed | Should -Be 30
        $streams.Warnings | Should -BeLike '*of 30 simulated samples were too thin*'
    }

    It 'is found in the tails of the survey, and never at its median' -Skip:(-not $env:RUMTEST_DATA) {
        $survey = Import-BudgetData "$env:RUMTEST_DATA/fes" -Goods 3
        $tail = Get-Streams { $survey | Select-BudgetWindow -From 82 -To 89 | New-PatchSet -Quantile 0.75 | Invoke-KsTest }
        $tail.Warnings | Should -BeLike '*effective sample size is 5.3*-Estimator Series*'
        (Get-Streams { $survey | Invoke-KsTest }).Warnings | Should -BeNullOrEmpty
    }
}

Describe 'A bound and its interval' {
    It 'share one weighting, so that a thin period cannot part them' {
        $data = Import-BudgetData "$Designs/thin-period.csv"
        $streams = Get-Streams { $data | Get-WelfareBound 1 2 -Confidence 0.95 -Replications 199 }
        $bound = $streams.Output[0]
        $bound.Weighting, $bound.Interval.Weighting | Should -Be 'SampleSize', 'SampleSize'
        $bound.Lower | Should -BeGreaterOrEqual $bound.ConfidenceLower
        $bound.Upper | Should -BeLessOrEqual $bound.ConfidenceUpper
        ($data | Get-WelfareBound 1 2 -Weighting Equal).Lower | Should -Be 0.5
    }
}

Describe 'Menus with survey weights' {
    It 'get the cautious rule for tau, unless another is asked for' {
        $rows = foreach ($row in 1..120) { @{ menu = ('a b', 'a b c')[$row % 2]; choice = ('a', 'b', 'b')[$row % 3]; w = 1 + $row % 5 } }
        $test = $rows | ConvertTo-ChoiceData -WeightColumn w | Invoke-KsTest
        $n = $test.EffectiveSampleSize / 3
        ($test | Get-BootstrapPValue -Replications 9).Tau | Should -Be ([math]::Sqrt([math]::Log($n) / $n))
        ($test | Get-BootstrapPValue -Replications 9 -TauRule Paper).Tau | Should -Be ([math]::Sqrt([math]::Log(60) / 60))
    }
}

Describe 'A report on people' {
    It 'counts those who break WARP on one budget, where GARP cannot fail' {
        $rows = @'
id,period,quantity_x,quantity_y,price_x,price_y
same,1,1,3,1,1
same,2,3,1,1,1
crossing,1,4,1,1,2
crossing,2,1,4,2,1
'@ | ConvertFrom-Csv
        $people = $rows | ConvertTo-BudgetData -ClusterColumn id | Test-RevealedPreference -WarningAction Ignore
        $people | Export-KsReport "$TestDrive/people.md"
        Get-Content "$TestDrive/people.md" | Should -Contain '| 2 | 1 | 0.500 of 2 | 0.500 of 2 | 1.000 |'
    }
}

Describe '-Type' {
    It 'refuses the types of another model, or of other budgets, whatever their labels' {
        $data = Import-BudgetData $Rational | Select-BudgetWindow -To 3
        $ofPrices = $data | New-PatchSet -Model PricePreference | Get-RationalType
        (Get-Streams { $data | Invoke-KsTest -Type $ofPrices }).Errors | Should -BeLike '*model PricePreference*model Utility*'
        $low, $high = ((1, 2), (2, 1), (9, 9)), ((1, 2), (2, 1), (0.1, 0.1)) | ForEach-Object { New-PatchSet -Price $_ }
        $streams = Get-Streams { $low | Invoke-KsTest -Count (@(1) * $low.PatchCount) -Type ($high | Get-RationalType) }
        $streams.Errors | Should -BeLike '*other budgets with the same labels*'
    }
}
