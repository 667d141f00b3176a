BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $WarningPreference = 'SilentlyContinue'
    $Answers = & (Join-Path $Root 'tests/fixtures/format-3/Get-Answers.ps1') $Root
}

Describe 'Every kind of answer' {
    It 'comes back from a file with the same properties, views and reports' {
        $Answers | Export-KsResult "$TestDrive/all.json"
        $read = Import-KsResult "$TestDrive/all.json"
        $read | ConvertTo-Json -Depth 3 | Should -BeExactly ($Answers | ConvertTo-Json -Depth 3)
        $read | ForEach-Object { $_ | Out-String } | Should -BeExactly ($Answers | ForEach-Object { $_ | Out-String })
        foreach ($format in 'md', 'csv', 'tex') {
            $Answers | Export-KsReport "$TestDrive/report.$format" -Force
            $fresh = Get-Content "$TestDrive/report.$format" -Raw
            $read | Export-KsReport "$TestDrive/report.$format" -Force
            Get-Content "$TestDrive/report.$format" -Raw | Should -BeExactly $fresh
        }
    }

    It 'of format 3 still opens, with the values that it has today' {
        $stored = Import-KsResult (Join-Path $Root 'tests/fixtures/format-3/answers.json')
        $stored.Count | Should -Be $Answers.Count
        for ($index = 0; $index -lt $stored.Count; $index++) {
            $stored[$index].GetType() | Should -Be $Answers[$index].GetType()
            foreach ($number in $stored[$index].psobject.Properties | Where-Object Value -Is ([double])) {
                [math]::Abs($number.Value - $Answers[$index].($number.Name)) | Should -BeLessThan 1e-6 -Because $number.Name
            }
        }
    }

    It 'looks the same after a job' {
        foreach ($answer in $Answers + @($Answers[0] | Get-KsResidual)[0] + (Import-BudgetData $Rational | New-PatchSet)) {
            $copy = [System.Management.Automation.PSSerializer]::Deserialize([System.Management.Automation.PSSerializer]::Serialize($answer))
            $copy | Out-String | Should -BeExactly ($answer | Out-String)
        }
    }
}

Describe 'A folder of format 2' {
    It 'resumes its sweep and its power study, and computes nothing again' {
        Copy-Item (Join-Path $Root 'tests/fixtures/format-2/*') $TestDrive -Recurse
        $before = (Get-ChildItem "$TestDrive/sweep", "$TestDrive/power" | Get-FileHash).Hash
        $test = Import-BudgetData $Irrational | Invoke-KsSweep -Length 7 -Replications 49 -Path "$TestDrive/sweep"
        $test += Import-ChoiceData "$Root/examples/data/menus.csv" -GroupBy group | Invoke-KsSweep -Axiom Warp -Replications 49 -Path "$TestDrive/sweep"
        $null = New-PatchSet -Price (1, 2), (2, 1) |
            Measure-KsTestPower -Probability 0.55, 0.45, 0.55, 0.45 -SampleSize 20 -Runs 10 -Replications 49 -Path "$TestDrive/power"
        $test.Count | Should -Be 4
        (Get-ChildItem "$TestDrive/sweep", "$TestDrive/power" | Get-FileHash).Hash | Should -Be $before
    }
}

Describe 'Import-KsType' {
    BeforeAll {
        $Cycle = "menu,choice,count`na b,a,40`nb c,b,40`na c,c,40" | ConvertFrom-Csv | ConvertTo-ChoiceData

        function Import-Types([string[]] $Line) {
            Set-Content "$TestDrive/types.csv" $Line
            Import-KsType "$TestDrive/types.csv"
        }
    }

    It 'gives types that need not be rational' {
        $types = Import-Types 'type,menu,choice', 'loop,b a,a', 'loop,b c,b', 'loop,a c,c', 'loop,a d,d'
        $test = $Cycle | Invoke-KsTest -Type $types | Get-BootstrapPValue -Replications 19
        $test.Statistic, $test.PValue, ($test | Test-KsResult) | Should -Be 0, 1, $true
    }

    It 'reads types on budgets' {
        $types = Import-Types 'type,period,below', 'both,1,2', 'both,2,1', 'neither,1,', 'neither,2,none'
        (New-PatchSet -Price (1, 2), (2, 1) | Invoke-KsTest -Count 70, 30, 70, 30 -Type $types).Statistic | Should -Be 0
    }

    It 'names the line of <Fault>' -ForEach @(
        @{ Fault = 'a choice that is not on offer'; Rows = 'x,a b,a', 'x,b c,a'; Says = '*line 3*not in its menu*' }
        @{ Fault = 'a type that lacks a menu of another'; Rows = 'x,a b,a', 'x,b c,b', 'y,a b,a'; Says = "*line 4*'y' has no row for 'b c'*line 3*" }
        @{ Fault = 'a type that lacks a menu of the data'; Rows = 'x,a b,a', 'x,b c,b'; Says = "*line 2*'x' has no row for menu 'a c'*" }
        @{ Fault = 'a second row'; Rows = 'x,a b,a', 'x,b a,b'; Says = '*line 3*second row*' }
    ) {
        (Get-Streams { $types = Import-Types (@('type,menu,choice') + $Rows); if ($types) { $Cycle | Invoke-KsTest -Type $types } }).Errors |
            Should -BeLike $Says
    }

    It 'matches the reference with those who pick their second best' -Skip:(-not $env:RUMTEST_DATA) {
        $domains = Import-ChoiceData "$env:RUMTEST_DATA/menus/mms-domains.csv" -GroupBy domain
        $rational = @($domains[0] | Get-RationalType)
        $rows = foreach ($type in $rational) {
            foreach ($menu in $domains[0].Menus) {
                "$type,$menu,$(@($type.Ranking | Where-Object { $_ -in -split $menu })[1])"
            }
        }

        $types = $rational + (Import-Types (@('type,menu,choice') + $rows))
        foreach ($row in Import-Csv "$Root/tests/reference/menus-kinds.csv") {
            $test = $domains | Where-Object Group -EQ $row.domain | Invoke-KsTest -Type $types -Weighting Equal
            [math]::Abs($test.Statistic - $row.with_second_best) | Should -BeLessThan 1e-5 -Because $row.domain
        }
    }
}
