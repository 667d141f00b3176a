BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Menus = Import-ChoiceData (Join-Path $Root 'examples/data/menus.csv') -GroupBy group
}

Describe 'Menus' {
    It 'go through the same stages, one result per group' {
        $results = $Menus | Invoke-KsTest | Get-BootstrapPValue
        $results.Group | Should -Be 'decoy', 'plain'
        $results[0].PValue | Should -BeLessThan 0.05
        $results[1].PValue | Should -BeGreaterThan 0.05
        $results | Test-KsResult | Should -Be $true, $true
    }

    It 'show the fitted rankings and the misfit, also after being stored' {
        $Menus[0] | Invoke-KsTest | Export-KsResult TestDrive:/menus.json
        $result = Import-KsResult TestDrive:/menus.json
        $type = $result | Get-RationalType | Select-Object -First 1
        $type.Choices['bus car taxi train'] | Should -Be $type.Ranking[0]
        ($result | Get-KsResidual | Sort-Object Residual | Select-Object -Last 1).Alternative | Should -Be 'train'
    }

    It 'can be swept, reported and simulated' {
        $swept = $Menus | Invoke-KsSweep -Path TestDrive:/menus
        $swept.PValue | Should -Be ($Menus | Invoke-KsTest | Get-BootstrapPValue).PValue
        Import-KsResult TestDrive:/menus | Export-KsReport TestDrive:/menus.html
        Get-Content TestDrive:/menus.html -Raw | Should -BeLike '*in 1 of 2 tests*bus train*'
        ($swept[0] | Measure-KsTestPower -Runs 20 -SampleSize 2000).RejectionRate | Should -Be 1
    }
}

Describe 'Other sets of types' {
    It 'show in results, tables and power studies' {
        $results = ($Menus[1] | Invoke-KsTest -Axiom Warp), ($Menus[1] | Invoke-KsTest -Prefer 'car > bus' -WarningAction Ignore)
        $results.Axiom | Should -Be 'Warp', 'Sarp'
        $results[1].Prefer | Should -Be 'car>bus'
        $results | Out-String -Width 80 | Should -BeLike '*types: WARP*types: prefer car>bus*'
        $results | Get-BootstrapPValue -Replications 20 | Out-String -Width 80 | Should -BeLike '*types: WARP*types: prefer car>bus*'
        $power = $results[1] | Measure-KsTestPower -OwnTest -IrrationalShare 0, 0.5 -Runs 20 -Replications 99
        $power.Prefer | Should -Be 'car>bus', 'car>bus'
        $power[0].SquaredDistance | Should -Be 0
        $power[1].RejectionRate | Should -Be 1
    }

    It 'give the same statistic from a filter on the types as from -Prefer' {
        $types = $Menus[0] | Get-RationalType | Where-Object { $_.Choices['bus car'] -eq 'car' }
        $listed = $Menus[1] | Invoke-KsTest -Type $types -WarningAction Ignore
        $listed.TypeCount | Should -Be 12
        $required = $Menus[1] | Invoke-KsTest -Prefer 'car>bus' -WarningAction Ignore
        [math]::Abs($listed.Statistic - $required.Statistic) | Should -BeLessThan 1e-6
    }

    It 'never share a stored result in a sweep' {
        $first, $second = $Menus[1] | Get-RationalType | Select-Object -First 2
        $sets = @{}, @{ Axiom = 'Warp' }, @{ Prefer = 'car>bus' }, @{ Prefer = 'bus>car' }, @{ Type = $first }, @{ Type = $second }
        $swept = foreach ($set in $sets + $sets) {
            $Menus[1] | Invoke-KsSweep @set -Path TestDrive:/types -Replications 10 -WarningAction Ignore
        }
        @(Get-ChildItem TestDrive:/types -Filter plain*).Count | Should -Be 6
        $swept[6..11].TypeSet | Should -Be $swept[0..5].TypeSet
        $swept[6..11].Statistic | Should -Be $swept[0..5].Statistic
    }

    It 'refuse a filter that lets nothing through, and a result that has its own types' {
        $none = $Menus[1] | Get-RationalType | Where-Object { $false }
        { $Menus[1] | Invoke-KsTest -Type $none } | Should -Throw '*empty list*'
        { $Menus[1] | Invoke-KsTest -Prefer @() } | Should -Throw '*empty list*'
        { $Menus[1] | Invoke-KsTest | Measure-KsTestPower -Axiom Warp -ErrorAction Stop } | Should -Throw '*keeps the types*'
    }
}

Describe 'Bounds' {
    BeforeAll { $Data = Import-BudgetData $Rational | Select-BudgetWindow -To 5 }

    It 'on welfare mirror each other' {
        $one, $other = ($Data | Get-WelfareBound -Period 1 -Than 2), ($Data | Get-WelfareBound -Period 2 -Than 1)
        [math]::Abs($one.Lower + $other.Upper - 1) | Should -BeLessThan 1e-6
        $one.Lower | Should -BeLessThan $one.Upper
    }

    It 'come with a confidence interval, and say how it was found' {
        $bound = $Data | Get-WelfareBound 1 2 -Confidence 0.9 -Replications 99 -Seed 7 -TauRule EffectiveSize -ThrottleLimit 1
        $bound.ConfidenceLower | Should -BeLessThan $bound.Lower
        $bound.ConfidenceUpper | Should -BeGreaterThan $bound.Upper
        $bound.ModelRejected | Should -BeFalse
        "$($bound.Interval)" | Should -BeLike '90%, 99 replications, seed 7, tau 0.* (EffectiveSize), Frequency'
        $bound | Out-String -Width 80 | Should -BeLike '*ConfidenceUpper*'
        $Data | Get-WelfareBound 1 2 | Out-String -Width 80 | Should -Not -BeLike '*Confidence*'
    }

    It 'refuse options that cannot give an interval' {
        { $Data | Get-WelfareBound 1 2 -Seed 3 } | Should -Throw -ErrorId 'ConfidenceNeeded,*'
        { $Data | Get-DemandBound 1, 1, 1 100 -Confidence 0.99 -Replications 50 } | Should -Throw -ErrorId 'TooFewReplications,*'
        { $Data | Get-WelfareBound 1 2 -Confidence 95 } | Should -Throw '*below 1*'
    }

    It 'on demand come per good, and need a price for each' {
        ($Data | Get-DemandBound -Price 1, 1, 1 -Expenditure 100).Good | Should -Be 'good1', 'good2', 'good3'
        (Get-Streams { $Data | Get-DemandBound -Price 1, 1 -Expenditure 100 }).Errors[0].FullyQualifiedErrorId | Should -BeLike 'InvalidPrice,*'
    }
}

Describe 'Test-RevealedPreference' {
    It 'judges each person, in data that the population test refuses' {
        $lab = Import-BudgetData (Join-Path $Root 'examples/data/laboratory.csv')
        $people = $lab | Test-RevealedPreference
        $people.Garp | Should -Be $true, $true, $true, $false
        $people[3].Cycle.Count | Should -Be 2
        "$((Get-Streams { $lab | Invoke-KsTest }).Errors)" | Should -BeLike '*budgets that everyone faces*'
    }
}

Describe 'Measure-RevealedPreference' {
    BeforeAll {
        $Lab = Import-BudgetData (Join-Path $Root 'examples/data/laboratory.csv')
        $MenuRows = 'who,menu,choice,count', 'bob,a b,a,1', 'ann,a b,a,3', 'ann,b c,b,4', 'ann,a c,c,2' | ConvertFrom-Csv
        $Menus = $MenuRows | ConvertTo-ChoiceData -ClusterColumn who
    }

    It 'measures what -Index names, and nothing else' {
        $person = ($Lab | Measure-RevealedPreference -Index Afriat)[3]
        $person.Afriat | Should -BeLessThan 1
        "$($person.HoutmanMaks)$($person.Varian)$($person.Power)$($person.Drop)" | Should -Be ''
    }

    It 'counts repeated choices from menus, and names who cannot fail' {
        $streams = Get-Streams { $Menus | Measure-RevealedPreference }
        $streams.Output.Cluster | Should -Be 'ann', 'bob'
        $streams.Output.HoutmanMaks | Should -Be (7 / 9), 1
        $streams.Output[0].Drop | Should -Be 'c from {a c} (2 times)'
        "$($streams.Warnings)" | Should -BeLike '*1 of 2 people (*bob*'
        ($Menus | Test-RevealedPreference -WarningAction Ignore).Sarp | Should -Be $false, $true
    }

    It 'gives <Id> for <Command>' -ForEach @(
        @{ Id = 'NeedsPrices'; Command = { $Menus | Measure-RevealedPreference -Index Varian } }
        @{ Id = 'NeedsPrices'; Command = { $Menus | Test-RevealedPreference -TieTolerance 0.1 } }
        @{ Id = 'NoClusters'; Command = { $MenuRows | ConvertTo-ChoiceData | Measure-RevealedPreference } }
        @{ Id = 'UnexpectedInput'; Command = { 'lab.csv' | Measure-RevealedPreference } }
    ) {
        (Get-Streams $Command).Errors[0].FullyQualifiedErrorId | Should -BeLike "$Id,*"
    }
}
