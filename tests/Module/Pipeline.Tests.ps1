BeforeAll { . (Join-Path $PSScriptRoot 'Common.ps1') }

Describe 'The test' {
    It 'accepts one example and rejects the other' {
        (Import-BudgetData $Rational | New-PatchSet | Invoke-KsTest | Get-BootstrapPValue).PValue | Should -BeGreaterThan 0.1
        (Import-BudgetData $Irrational | Invoke-KsTest | Get-BootstrapPValue).PValue | Should -BeLessThan 0.01
    }

    It 'takes prices and counts without households' {
        (New-PatchSet -Price (1, 2), (2, 1) | Invoke-KsTest -Count 70, 30, 60, 40).Statistic - 18 | ForEach-Object { [math]::Abs($_) } | Should -BeLessThan 1e-9
    }

    It 'gives critical values only under -Bound None' {
        $test = Import-BudgetData $Irrational | Select-BudgetWindow -To 4 | Invoke-KsTest
        ($test | Get-BootstrapPValue -Replications 50).CriticalValue95 | Should -BeNullOrEmpty
        $full = $test | Get-BootstrapPValue -Replications 100 -Bound None -Tau 0.05 -Seed 7 -ThrottleLimit 1
        $full.CriticalValue95 | Should -Be ($full.Distribution | Sort-Object)[94]
        $full.Tau, $full.Seed | Should -Be 0.05, 7
    }

    It 'goes on after a bad window' {
        $rows = Import-Csv $Rational
        @($rows | Select-Object -First 5) + ($rows | Where-Object period -NE 1) | Export-Csv TestDrive:/thin.csv
        $run = Get-Streams { Import-BudgetData TestDrive:/thin.csv | Select-BudgetWindow -Length 6 | Invoke-KsTest }
        $run.Errors.FullyQualifiedErrorId | Should -BeLike 'TooFewHouseholds,*'
        $run.Output.Window | Should -Be '2-7', '3-8'
    }

    It 'says what it chose' {
        $run = Get-Streams { Import-BudgetData $Rational | Invoke-KsTest -Verbose | Get-BootstrapPValue -Replications 10 -Verbose }
        "$($run.Verbose)" | Should -BeLike '*Estimator: ControlFunction, because*Pricing: Graph*Tau:*Tightening: Exact*'
    }

    It 'refuses NaN in a parameter' {
        { Import-BudgetData $Rational | New-PatchSet -Quantile ([double]::NaN) } | Should -Throw '*Quantile*'
    }

    It 'prints every stage within 80 columns' {
        $data = Import-BudgetData $Rational
        $test = $data | Invoke-KsTest
        foreach ($stage in $data, ($data | New-PatchSet), $test, ($test | Get-BootstrapPValue -Replications 10)) {
            $text = $stage | Out-String -Width 80
            $text | Should -BeLike '*1-8*'
            $text -replace '\s' | Should -Be (($stage | Out-String -Width 200) -replace '\s')
        }
    }

    It 'shows progress, stops when told and leaves the session usable' {
        $shell = Start-LongPipeline "Import-BudgetData '$Irrational' | Invoke-KsTest | Get-BootstrapPValue -Replications 100000000" 'Replications: \d+ of'
        Stop-LongPipeline $shell
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Commands.Clear()
        $shell.AddScript('(New-PatchSet -Price (1,2),(2,1)).PatchCount').Invoke() | Should -Be 4
        $shell.Dispose()
    }
}

Describe 'The module' {
    It 'says what to run when it is not built' {
        $copy = Copy-Module 'unbuilt' -Exclude '[\\/]bin[\\/]'
        { Import-Module $copy -ErrorAction Stop } | Should -Throw '*build.ps1 Build*'
    }
}

Describe 'A stage that was left out' {
    It 'is run with its defaults before the bootstrap' {
        $data = Import-BudgetData $Rational | Select-BudgetWindow -To 4
        ($data | Get-BootstrapPValue).PValue | Should -Be ($data | New-PatchSet | Invoke-KsTest | Get-BootstrapPValue).PValue
    }

    It 'is named where a result is needed' {
        "$((Get-Streams { Import-BudgetData $Rational | Get-KsResidual }).Errors)" | Should -BeLike '*Invoke-KsTest*'
        { Import-BudgetData $Rational | Export-KsReport TestDrive:/none.html } | Should -Throw '*Invoke-KsTest*'
        'TestDrive:/none.html' | Should -Not -Exist
    }
}

Describe 'Invoke-KsTest -TimeLimit' {
    It 'gives bounds that no later stage takes for a statistic' {
        $data = New-SimulatedBudgetData -PeriodCount 21 -IrrationalShare 0.3
        $unfinished = $data | Invoke-KsTest -TimeLimit 0.2 -WarningAction SilentlyContinue
        $unfinished.Statistic | Should -BeNullOrEmpty
        $unfinished.StatisticLower | Should -BeLessThan 155.350795
        $unfinished.StatisticUpper | Should -BeGreaterThan 155.350794
        { $unfinished | Get-BootstrapPValue -ErrorAction Stop } | Should -Throw '*longer -TimeLimit*'
    }
}
