BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $three = New-PatchSet -Price (0.5, 0.25, 0.25), (0.25, 0.5, 0.25), (0.25, 0.25, 0.5)
    $result = Import-BudgetData $Irrational | Select-BudgetWindow -To 4 | Invoke-KsTest
}

Describe 'Looking inside' {
    It 'counts types, exactly or from a sample' {
        $count = $three | Measure-RationalType
        $count.RationalTypes, $count.AllTypes, $count.IsExact | Should -Be 25, 64, $true
        ($three | Measure-RationalType -Sample).IsExact | Should -BeFalse
        ($three | Measure-RationalType -Sample 1000).StandardError | Should -BeGreaterThan 0.5
    }

    It 'streams types, however many there are' {
        @($three | Get-RationalType).Count | Should -Be 25
        @(New-SimulatedBudgetData -PeriodCount 20 | Get-RationalType | Select-Object -First 3).Count | Should -Be 3
    }

    It 'gives a mixture that is readable by period and adds up to the fit' {
        $mass = ($result | Get-RationalType | Where-Object { $_.Below['1'] -contains '2' } | Measure-Object Weight -Sum).Sum
        $fitted = ($result | Get-KsResidual | Where-Object { $_.Period -eq '1' -and $_.Below -contains '2' } | Measure-Object Fitted -Sum).Sum
        $mass | Should -BeGreaterThan 0
        [math]::Abs($mass - $fitted) | Should -BeLessThan 1e-12
    }

    It 'exports residuals as flat rows' {
        ($result | Get-KsResidual | ConvertTo-Csv | ConvertFrom-Csv)[0].Below | Should -Be '2 3 4'
    }

    It 'checks a result' {
        $result | Test-KsResult | Should -BeTrue
        ($result | Test-KsResult -Detailed).Passed | Should -Be (@($true) * 5)
    }

    It 'reads a time limit of <_> as seconds' -ForEach 0.3, '0.3', '00:00:00.3', ([timespan]::FromSeconds(0.3)) {
        $run = Get-Streams { $result | Get-BootstrapPValue -Replications 100000000 -TimeLimit $_ }
        $run.Output.PValue | Should -BeNullOrEmpty
        "$($run.Warnings)" | Should -BeLike '*time limit*'
    }
}

Describe 'OR-Tools' {
    It 'stops inside a solver call' {
        $shell = Start-LongPipeline 'New-SimulatedBudgetData -PeriodCount 30 -IrrationalShare 0.5 | Invoke-KsTest -Pricing Mip' 'Working|statistic is between'
        Stop-LongPipeline $shell
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Dispose()
    }

    It 'is needed only by the methods that use it' {
        $copy = Copy-Module 'no-solver' -Exclude 'ortools.*native'
        $lines = Invoke-Fresh "Import-Module '$copy'; `$data = Import-BudgetData '$Irrational'
            `$data | Invoke-KsTest | Get-BootstrapPValue -Replications 10 | Test-KsResult
            (`$data | Invoke-KsTest -Pricing Mip 2>&1).FullyQualifiedErrorId"
        $lines[0] | Should -Be 'True'
        $lines[1] | Should -BeLike 'SolverUnavailable,*'
    }
}

Describe 'The replication script' {
    It 'writes the three tables' {
        if (-not $env:RUMTEST_DATA) { Set-ItResult -Skipped -Because 'RUMTEST_DATA is not set' }
        $null = & (Join-Path $Root 'examples/Invoke-Replication.ps1') (Join-Path $env:RUMTEST_DATA 'fes') -Destination $TestDrive -Goods 3 -Length 7 -Replications 4 -Slow -WarningAction Ignore
        (Import-Csv TestDrive:/table-1.csv).Max | Should -Be 17880
        (Import-Csv TestDrive:/table-2.csv).MinAvgMax -match '^[\d./]+$' | Should -HaveCount 4
        Import-Csv TestDrive:/appendix-d.csv | ForEach-Object { [double] $_.Statistic | Should -Be ([double] $_.PaperStatistic) }
    }
}

Describe 'Measure-RationalShare' {
    It 'counts those who are not below on one of two budgets, from a stored result too' {
        $patches = New-PatchSet -Price (1, 2), (2, 1)
        $counts = $patches.Patches | ForEach-Object { if ($_.Below.Count) { 70 } else { 30 } }
        $result = $patches | Invoke-KsTest -Count $counts
        $result | Export-KsResult "$TestDrive/share.json"
        ($result, (Import-KsResult "$TestDrive/share.json") | Measure-RationalShare).Share | Should -Be 0.6, 0.6
    }
}
