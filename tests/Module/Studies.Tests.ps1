BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Data = Import-BudgetData $Rational
    function Get-Summary([object[]] $Result) { $Result | ForEach-Object { "$($_.Window) $($_.Statistic) $($_.PValue)" } }
}

Describe 'Invoke-KsSweep' {
    It 'passes the options of every stage on' {
        $plain = $Data | Select-BudgetWindow 4, 6 -Step 2 | New-PatchSet -Quantile 0.4 | Invoke-KsTest -Estimator Series -Degree 2 | Get-BootstrapPValue -Replications 99 -Seed 7 -Tightening Sampled
        Get-Summary ($Data | Invoke-KsSweep 4, 6 -Step 2 -Quantile 0.4 -Estimator Series -Degree 2 -Replications 99 -Seed 7 -Tightening Sampled) | Should -Be (Get-Summary $plain)
    }

    It 'gives the same results after being killed at random moments' {
        $folder = Join-Path $TestDrive 'killed'
        $script = "Import-Module '$Manifest'; `$null = Import-BudgetData '$Rational' | Invoke-KsSweep 3, 4, 5, 6, 7 -Replications 3000 -Path '$folder'"
        $random = [random]::new(1)
        foreach ($files in 2, 6, 11) {
            $process = Start-Fresh $script
            while (-not $process.HasExited -and @(Get-ChildItem -LiteralPath $folder -Filter *.json -ErrorAction Ignore).Count -lt $files) { Start-Sleep -Milliseconds 5 }
            Start-Sleep -Milliseconds $random.Next(30)
            $process.Kill()
            $process.WaitForExit()
        }

        $run = Get-Streams { $Data | Invoke-KsSweep 3, 4, 5, 6, 7 -Replications 3000 -Path $folder -Verbose }
        $run.Errors + $run.Warnings | Should -BeNullOrEmpty
        @($run.Verbose -match 'reused').Count | Should -BeGreaterOrEqual 10
        Get-Summary (Import-KsResult $folder) | Should -Be (Get-Summary ($Data | Select-BudgetWindow 3, 4, 5, 6, 7 | Invoke-KsTest | Get-BootstrapPValue -Replications 3000))
    }

    It 'goes on after a length that is too long, and refuses a shard that does not exist' {
        $run = Get-Streams { $Data | Invoke-KsSweep 9, 8 -Replications 10 }
        $run.Errors.Count, $run.Output.Window | Should -Be 1, '1-8'
        { $Data | Invoke-KsSweep 3 -Shard 3 -ShardCount 3 } | Should -Throw -ErrorId 'InvalidShard,*'
    }

    It 'stores nothing that a time limit cut short' {
        $null = $Data | Invoke-KsSweep -Replications 10000000 -TimeLimit 0.2 -Path TestDrive:/limited -WarningAction Ignore
        "$((Get-Streams { Import-KsResult TestDrive:/limited }).Warnings)" | Should -BeLike '1 of 1 windows are missing*'
    }

    It 'keeps to the allocation of Slurm' {
        Invoke-Fresh "`$env:SLURM_CPUS_PER_TASK = 1; Import-Module '$Manifest'; Import-BudgetData '$Rational' | Invoke-KsSweep -Replications 10 -Verbose 4>&1 | ForEach-Object { `"`$_`" }" |
            Select-Object -First 1 | Should -BeLike '*1 thread.'
    }
}

Describe 'Result files and reports' {
    BeforeAll { $Result = $Data | Invoke-KsTest | Get-BootstrapPValue -Replications 50 }

    It '<Command> replaces a file only under -Force, and writes none under -WhatIf' -ForEach @(
        @{ Command = 'Export-KsResult'; File = 'TestDrive:/a.json' }, @{ Command = 'Export-KsReport'; File = 'TestDrive:/a.html' }
    ) {
        $Result | & $Command $File -WhatIf 6>$null
        $File | Should -Not -Exist
        Set-Content $File 'old'
        { $Result | & $Command $File } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content $File | Should -Be 'old'
        $Result | & $Command $File -Force
        Get-Content $File -Raw | Should -BeLike '*1-8*'
    }

    It 'imports the same typed object, which can go into a report' {
        $Result | Export-KsResult TestDrive:/b.json
        $read = Get-Item TestDrive:/b.json | Import-KsResult
        $read | Should -BeOfType ([RumTest.Inference.BootstrapResult])
        $read | ConvertTo-Csv | Should -Be ($Result | ConvertTo-Csv)
        $read | Export-KsReport TestDrive:/b.csv
        [double] (Import-Csv TestDrive:/b.csv).Statistic | Should -Be $Result.Statistic
    }

    It 'refuses an unknown format before any work' {
        { $Result | Export-KsReport TestDrive:/c.docx } | Should -Throw -ErrorId 'UnknownReportFormat,*'
    }
}

Describe 'Measure-KsTestPower' {
    BeforeAll { $Patches = New-PatchSet -Price (1, 2), (2, 1) }

    It 'gives a rate per sample size, and names the patch of each probability' {
        $power = $Patches | Measure-KsTestPower -Probability 0.6, 0.4, 0.6, 0.4 -SampleSize 20, 2000 -Runs 100
        $power[0].RejectionRate | Should -BeLessThan 0.7
        $power[1].RejectionRate | Should -Be 1
        $power[0].Probabilities | ForEach-Object { "$_" } | Should -Be '1 below 2: 0.6', '1 below none: 0.4', '2 below 1: 0.6', '2 below none: 0.4'
    }

    It 'takes the population and the sample size from a test' {
        $power = $Patches | Invoke-KsTest -Count 30, 20, 30, 20 | Measure-KsTestPower -Runs 100
        $power.SampleSize, $power.RejectionRate | Should -Be 50, ($Patches | Measure-KsTestPower -Probability 0.6, 0.4, 0.6, 0.4 -SampleSize 50 -Runs 100).RejectionRate
    }

    It 'warns when the test used another estimator than the simulation does' {
        "$((Get-Streams { $Data | Select-BudgetWindow -To 3 | Invoke-KsTest | Measure-KsTestPower -Runs 10 }).Warnings)" | Should -BeLike '*ControlFunction*'
    }
}
