BeforeAll { . (Join-Path $PSScriptRoot 'Common.ps1') }

Describe 'Import-BudgetData' {
    It 'reads a table into a typed object' {
        $data = Import-BudgetData $Rational
        $data | Should -BeOfType ([RumTest.Data.BudgetData])
        $data.Window, $data.GoodCount, $data.SampleSize | Should -Be '1-8', 3, 2400
    }

    It 'names a missing file, with a stable id and category' {
        $run = Get-Streams { Import-BudgetData TestDrive:/none.csv }
        $run.Output | Should -BeNullOrEmpty
        $run.Errors[0].FullyQualifiedErrorId | Should -BeLike 'FileNotFound,*'
        $run.Errors[0].CategoryInfo.Category | Should -Be 'ObjectNotFound'
        "$($run.Errors[0])" | Should -BeLike '*none.csv*'
    }

    It 'reads the survey folder, one object per number of goods' {
        if (-not $env:RUMTEST_DATA) { Set-ItResult -Skipped -Because 'RUMTEST_DATA is not set' }
        $sets = Import-BudgetData (Join-Path $env:RUMTEST_DATA 'fes') -Goods 3, 5
        $sets.GoodCount | Should -Be 3, 5
        $sets.SampleSize | Should -Be 26341, 26341
    }
}

Describe 'Select-BudgetWindow' {
    BeforeAll { $data = Import-BudgetData $Rational }

    It 'slides, spans and picks' {
        ($data | Select-BudgetWindow -Length 3, 7 -Step 4).Window | Should -Be '1-3', '5-7', '1-7'
        ($data | Select-BudgetWindow -From 6).Window | Should -Be '6-8'
        ($data | Select-BudgetWindow -Period 7, 2, 4).Window | Should -Be '2,4,7'
    }

    It 'reports a length that is too long and goes on' {
        $run = Get-Streams { $data | Select-BudgetWindow -Length 9, 8 }
        $run.Errors.FullyQualifiedErrorId | Should -BeLike 'WindowTooLong,*'
        $run.Output.Window | Should -Be '1-8'
    }

    It 'lists the periods when one is unknown' {
        { $data | Select-BudgetWindow -From 12 -ErrorAction Stop } | Should -Throw "*no period '12'*'1', '2'*"
    }
}

Describe 'Export-BudgetData' {
    It 'replaces a file only under -Force, and writes nothing under -WhatIf' {
        $data = New-SimulatedBudgetData -HouseholdCount 20
        $data | Export-BudgetData TestDrive:/out.csv -WhatIf
        'TestDrive:/out.csv' | Should -Not -Exist
        Set-Content TestDrive:/out.csv 'mine'
        { $data | Export-BudgetData TestDrive:/out.csv } | Should -Throw '*-Force*'
        Get-Content TestDrive:/out.csv | Should -Be 'mine'
        $data | Export-BudgetData TestDrive:/out.csv -Force
        (Import-BudgetData TestDrive:/out.csv).SampleSize | Should -Be 120
    }

    It 'makes the example files' {
        & (Join-Path $Root 'examples/New-ExampleData.ps1') -Destination $TestDrive
        (Get-FileHash TestDrive:/rational.csv, TestDrive:/irrational.csv).Hash | Should -Be (Get-FileHash $Rational, $Irrational).Hash
    }
}
