BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Fixtures = Join-Path $Root 'tests/fixtures'
    $Budgets = New-PatchSet -Price (1, 2), (2, 1)
    $ThinMenus = Join-Path $TestDrive 'thin.csv'
    Set-Content $ThinMenus 'menu,choice,count', 'a b,a,60', 'a b,b,40', 'a b c,a,70', 'a b c,b,20', 'a b c,c,10', 'a c,c,2'
}

Describe 'A thin sample' {
    It 'is weighted and resampled from the fit, and the table, the report and -Verbose say so' {
        $streams = Get-Streams { Import-ChoiceData $ThinMenus | Invoke-KsTest -Verbose | Get-BootstrapPValue -Verbose }
        $streams.Output | Out-String -Width 80 | Should -Match '(?s)menus weighted by sample size.*bootstrap drawn from the fitted model'
        "$($streams.Verbose)" | Should -Match "Weighting: SampleSize, because menu 'a c' has 2 choices.*Resampling: Fitted"
        $streams.Output | Export-KsReport "$TestDrive/thin.md"
        Get-Content "$TestDrive/thin.md" -Raw | Should -Match 'menus weighted by sample size;.*bootstrap drawn from the fitted model'
    }

    It 'is swept under each set of options anew, as the pipeline would test it' {
        $data = Import-ChoiceData $ThinMenus
        foreach ($weighting in 'Equal', 'Auto', 'SampleSize') {
            foreach ($resampling in 'Sample', 'Auto') {
                $swept = $data | Invoke-KsSweep -Path "$TestDrive/sweep" -Weighting $weighting -Resampling $resampling 3> $null
                $plain = $data | Invoke-KsTest -Weighting $weighting | Get-BootstrapPValue -Resampling $resampling 3> $null
                "$($swept.Statistic) $($swept.PValue) $($swept.Resampling)" | Should -Be "$($plain.Statistic) $($plain.PValue) $($plain.Resampling)"
            }
        }
    }
}

Describe 'What format 1 stored' {
    It 'opens with the options of the papers, and is not resumed as Auto' {
        Copy-Item "$Fixtures/format-1/thin-sweep" "$TestDrive/old" -Recurse
        $old = Import-KsResult "$TestDrive/old"
        "$($old.Weighting) $($old.Resampling) $($old.TauRule)" | Should -Be 'Equal Sample Paper'
        $old.Statistic | Should -Be (Import-ChoiceData $ThinMenus | Invoke-KsTest -Weighting Equal).Statistic
        ($old | Measure-KsTestPower -OwnTest -Runs 1).Resampling | Should -Be 'Sample'
        (Import-ChoiceData $ThinMenus | Invoke-KsSweep -Path "$TestDrive/old" 3> $null).Weighting | Should -Be 'SampleSize'
    }

    It 'still serves a power study' {
        Copy-Item "$Fixtures/format-1/power" "$TestDrive/power" -Recurse
        $result = $Budgets | Measure-KsTestPower -Probability 0.55, 0.45, 0.55, 0.45 -SampleSize 100 -Runs 10 -Path "$TestDrive/power"
        $stored = Get-ChildItem "$TestDrive/power" | Get-Content -Raw | ConvertFrom-Json
        $stored.formatVersion | Should -Be 1
        $result.Rejections | Should -Be $stored.content.rejections
    }
}

Describe 'What format 2 stored' {
    It 'opens whole' {
        $result = Import-KsResult "$Fixtures/format-2/results.json"
        "$($result.Weighting) $($result.Resampling) $($result.TauRule)" | Should -Be 'SampleSize Fitted EffectiveSize'
        $result.Statistic | Should -Be (Import-ChoiceData $ThinMenus | Invoke-KsTest).Statistic
        $result | Test-KsResult | Should -BeTrue
    }
}

Describe 'Measure-KsTestPower -OwnTest' {
    It 'takes the options of the result, but for those that are given' {
        $result = New-SimulatedBudgetData -PeriodCount 3 -HouseholdCount 200 -IrrationalShare 0.3 |
            Invoke-KsTest -Estimator Series -Weighting SampleSize | Get-BootstrapPValue -TauRule EffectiveSize -Replications 39 -Seed 7
        $power = $result | Measure-KsTestPower -OwnTest -IrrationalShare 0, 0.5 -Runs 10
        $power.IrrationalShare | Should -Be 0, 0.5
        $power[0].SquaredDistance | Should -Be 0
        $power[1].SquaredDistance | Should -BeGreaterThan 0
        $power[0] | ForEach-Object { "$($_.Estimator) $($_.Weighting) $($_.TauRule) $($_.Replications) $($_.Seed)" } |
            Should -Be 'Series SampleSize EffectiveSize 39 7'
        ($result | Measure-KsTestPower -OwnTest -Runs 1 -Tau 0.25).Tau | Should -Be 0.25
    }

    It 'refuses options that would play no part' {
        $test = $Budgets | Invoke-KsTest -Count 60, 40, 55, 45
        { $test | Measure-KsTestPower -IrrationalShare 0.1 } | Should -Throw '*Add -OwnTest*'
        { $test | Measure-KsTestPower -OwnTest -Probability 0.5, 0.5, 0.5, 0.5 } | Should -Throw '*Leave out -Probability*'
        { $test | Get-BootstrapPValue -Tau 0.1 -TauRule EffectiveSize } | Should -Throw '*Give one of the two*'
    }
}
