BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Rooms = Import-ChoiceData "$Root/examples/data/rooms.csv" -GroupBy channel
    $Budgets = Import-BudgetData $Irrational | Select-BudgetWindow -To 5

    function ConvertFrom-Lines([string[]] $Line, [hashtable] $Option = @{}) {
        $Line | ConvertFrom-Csv | ConvertTo-ChoiceData @Option -ErrorAction Stop
    }

    function Get-Estimates([object] $Data) {
        ($Data | Invoke-KsTest -WarningAction Ignore | Get-KsResidual | Where-Object Households | ForEach-Object { "$($_.Menu): $($_.Alternative)" }) -join '; '
    }
}

Describe 'A choice that lists several alternatives' {
    It 'is read from <Layout>, and refused without -SeveralChosen' -ForEach @(
        @{ Layout = 'lists'; Line = 'menu,choice', 'a b,a b', 'a b c,c b'; Option = @{} }
        @{ Layout = 'lists with commas'; Line = 'menu,choice', '"a, b","{a, b}"', 'a|b|c,b~c'; Option = @{} }
        @{ Layout = 'options'; Line = 'o1,o2,o3,choice', 'a,b,,a b', 'a,b,c,b;c'; Option = @{ OptionColumn = 'o*' } }
        @{ Layout = 'availability'; Line = 'av_a,av_b,av_c,choice', '1,1,0,a b', '1,1,1,b c'; Option = @{ AvailableColumn = 'av_*' } }
        @{ Layout = 'long form'; Line = 'case,alt,chosen', '1,a,1', '1,b,1', '2,a,0', '2,b,1', '2,c,1'; Option = @{ CaseColumn = 'case' } }
    ) {
        'Tied', 'OneOf' | ForEach-Object { Get-Estimates (ConvertFrom-Lines $Line ($Option + @{ SeveralChosen = $_ })) | Should -Be 'a b: a b; a b c: b c' }
        { ConvertFrom-Lines $Line $Option } | Should -Throw '*-SeveralChosen*'
    }

    It 'may be a run of letters, or hold names with spaces' {
        Get-Estimates (ConvertFrom-Lines 'menu,choice', 'ab,ab', 'abc,bc' @{ SeveralChosen = 'Tied' }) | Should -Be 'a b: a b; a b c: b c'
        Get-Estimates (ConvertFrom-Lines 'menu,choice', 'red wine|tea,red wine', 'red wine|tea,tea|red wine' @{ SeveralChosen = 'Tied' }) |
            Should -Be 'red wine, tea: red wine; red wine, tea: red wine, tea'
    }

    It 'may not overlap another under OneOf' {
        { ConvertFrom-Lines 'menu,choice', 'a b c,a b', 'a b c,b' @{ SeveralChosen = 'OneOf' } } | Should -Throw "*'choice'*overlaps*Tied*"
    }
}

Describe 'Bounds on menus' {
    It 'name an unknown alternative, and those that there are' {
        { $Rooms[0] | Get-ChoiceBound none, attic -ErrorAction Stop } | Should -Throw "-Menu names 'attic'*'basic'*"
        { $Rooms[0] | Get-ChoiceBound none, view -Value @{ attic = 1 } -ErrorAction Stop } | Should -Throw "-Value names 'attic'*"
        { $Rooms[0] | Get-PreferenceBound 'view>attic' -ErrorAction Stop } | Should -Throw "-Ranking*'attic'*'basic'*"
    }

    It 'keep the types of a result, also of one from a file' {
        $Rooms[1] | Invoke-KsTest -Prefer 'view>suite' | Export-KsResult "$TestDrive/prefer.json"
        $bound = Import-KsResult "$TestDrive/prefer.json" | Get-PreferenceBound 'view>suite' -Confidence 0.9 -Replications 49 -WarningAction Ignore
        $bound.Lower, $bound.Upper, $bound.ConfidenceUpper | Should -Be 1, 1, 1
    }
}

Describe 'Many tests' {
    It 'are swept by short cycles at several quantiles, and resume' {
        $sweep = @{ Test = 'Cycle'; Length = 4; Replications = 49; Path = "$TestDrive/cycles" }
        $both = $Budgets | Invoke-KsSweep @sweep -Quantile 0.4, 0.6
        $both.Quantile | Should -Be 0.4, 0.4, 0.6, 0.6
        $both[3].Statistic | Should -Be ($Budgets | Select-BudgetWindow -From 2 | Invoke-CycleTest -Quantile 0.6 -Replications 49).Statistic
        ($Budgets | Invoke-KsSweep @sweep -Quantile 0.6 -StoredOnly).Statistic | Should -Be $both[2, 3].Statistic
        { $Budgets | Invoke-KsSweep @sweep -Tau 0.1 } | Should -Throw '-Tau plays no part*'
    }

    It 'get adjusted p-values, which reports show and go by' {
        $results = $Budgets | Invoke-KsSweep -Length 4 -Replications 29 -WarningAction Ignore
        $adjusted = $results | Get-AdjustedPValue
        $results.PValue + $adjusted.AdjustedPValue | Should -Be 0, 0, (2 / 30), (2 / 30)
        $adjusted | Export-KsReport "$TestDrive/adjusted.md"
        Get-Content "$TestDrive/adjusted.md" -Raw | Should -Match '(?s)not rejected.*Adjusted p.*Holm \(1979\)'
        $results | Export-KsReport "$TestDrive/rows.csv"
        (Import-Csv "$TestDrive/rows.csv" | Get-AdjustedPValue).AdjustedPValue | Should -Be $adjusted.AdjustedPValue
        { $results + ($Budgets | Invoke-KsTest) | Get-AdjustedPValue } | Should -Throw 'Input 3*no PValue*'
    }

    It 'list violations that can be indexed' {
        $result = $Budgets | Invoke-CycleTest -Replications 49
        $result.Violations[0].Z | Should -Be $result.Statistic
    }

    It 'have the power of short cycles' {
        $power = $Budgets | Invoke-CycleTest -Replications 49 | Measure-KsTestPower -OwnTest -IrrationalShare 0, 0.8 -Runs 10 -Replications 49
        $power.Test | Should -Be 'Cycle', 'Cycle'
        $power[0].RejectionRate | Should -BeLessThan 0.3
        $power[1].RejectionRate | Should -BeGreaterThan 0.8
    }
}

Describe 'A change of prices' {
    It 'gives a row for each factor, from a list or the pipeline' {
        $listed = $Budgets | Get-WelfareBound -From 2 -PriceFactor @{ good1 = 1.1, 1.2; good2 = 0.9 } -WarningAction Ignore
        $piped = @{ good1 = 1.1; good2 = 0.9 }, @{ good1 = 1.2; good2 = 0.9 } | Get-WelfareBound -InputObject $Budgets -From 2 -WarningAction Ignore
        $piped.Change | Should -Be 'good1 x1.1, good2 x0.9', 'good1 x1.2, good2 x0.9'
        $piped.Lower | Should -Be $listed.Lower
    }

    It 'names a budget that was observed, with its mean' {
        $streams = Get-Streams { $Budgets | Get-DemandBound -From 2 -PriceFactor 1, 1, 1 -Estimator Frequency }
        $mean = (Import-KsTable $Irrational | Where-Object period -EQ 2 | Measure-Object share_good1 -Average).Average
        [math]::Abs($streams.Output[0].ObservedShare - $mean) | Should -BeLessThan 1e-9
        "$($streams.Warnings)" | Should -BeLike '*budget of period 2*'
    }
}

Describe 'A balance' {
    It 'survives an export, and is stated in a report' {
        $data = Import-BudgetData "$Root/examples/data/households.csv" -SpendingColumn x_* -PriceColumn p_* -BalanceColumn size | Select-BudgetWindow -To 2014
        $data | Export-BudgetData "$TestDrive/balanced.csv"
        $tests = $data, (Import-BudgetData "$TestDrive/balanced.csv" -BalanceColumn cell) | Invoke-KsTest
        [math]::Abs($tests[0].Statistic - $tests[1].Statistic) | Should -BeLessThan 1e-6
        $tests[0] | Export-KsReport "$TestDrive/balanced.md"
        Get-Content "$TestDrive/balanced.md" -Raw | Should -Match '(?s)Balancing moved at most.*pooled distribution of size'
    }
}

Describe 'What is shown' {
    It 'has the column of the groups, the main types and the largest residuals in a report' {
        Import-ChoiceData "$Root/examples/data/menus.csv" -GroupBy group | Invoke-KsTest | Export-KsReport "$TestDrive/fit.md" -TopTypes 2 -TopResiduals 2
        Get-Content "$TestDrive/fit.md" -Raw | Should -Match '(?s)\| group \|.*Main types: group = decoy.*Get-PreferenceBound.*Largest residuals: group = plain'
    }

    It 'breaks lines between words' {
        [RumTest.Reports.ViewText]::Wrap('13 alternatives, 79 menus', 24) | Should -BeExactly "13 alternatives, 79`nmenus"
        [RumTest.Reports.ViewText]::Wrap('abkk-lotteries.csv', 17) | Should -BeExactly "abkk-lotteries.`ncsv"
    }

    It 'names no .NET class in a table of types' {
        "$($Rooms[0], $Budgets | ForEach-Object { $_ | Get-RationalType | Select-Object -First 1 } | ConvertTo-Csv)" | Should -Not -Match 'System\.|RumTest\.'
    }

    It 'completes periods' {
        $global:CompletedData = $Budgets
        try {
            (TabExpansion2 '$CompletedData | Get-WelfareBound -Than ').CompletionMatches.ListItemText | Should -Be 1, 2, 3, 4, 5
        }
        finally {
            Remove-Variable CompletedData -Scope Global
        }
    }
}
