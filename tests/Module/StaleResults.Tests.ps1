BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Counts = 'menu,choice,count', 'a b,a,60', 'a b,b,40', 'a b c,a,70', 'a b c,b,20', 'a b c,c,10'

    function New-Copy([string] $Path, [string[]] $Line) {
        (New-Item -Path (Join-Path $TestDrive $Path) -Value ($Line -join "`n") -Force).FullName
    }

    function Get-Captions([object[]] $Result) {
        $Result | Export-KsReport "$TestDrive/report.md" -Force
        @(Get-Content "$TestDrive/report.md") -like '## *' -ne '## Method'
    }
}

Describe 'A sweep' {
    It 'computes again what an earlier method stored, though data and options are the same' {
        Copy-Item (Join-Path $Root 'tests/fixtures/format-1/thin-sweep') "$TestDrive/old" -Recurse
        $data = Import-ChoiceData (New-Copy thin.csv ($Counts + 'a c,c,2'))
        $streams = Get-Streams { $data | Invoke-KsSweep -Path "$TestDrive/old" -Weighting Equal -Resampling Sample -Verbose }
        $streams.Output.DataHash | Should -Be (Import-KsResult (Join-Path $Root 'tests/fixtures/format-1/thin-sweep')).DataHash
        "$($streams.Verbose)" | Should -Not -Match 'reused'
        (Import-KsResult "$TestDrive/old" 3> $null).Count | Should -Be 2
    }

    It 'writes nothing under -WhatIf, and neither does a power study' {
        Import-BudgetData $Rational | Invoke-KsSweep -Length 3 -Path "$TestDrive/none" -WhatIf | Should -BeNullOrEmpty
        Import-BudgetData $Rational | Invoke-KsTest | Measure-KsTestPower -Path "$TestDrive/none" -WhatIf | Should -BeNullOrEmpty
        "$TestDrive/none" | Should -Not -Exist
    }

    It 'gives under -StoredOnly what these very options stored, and names the rest' {
        $data = Import-BudgetData $Rational | Select-BudgetWindow -To 4
        $swept = $data | Invoke-KsSweep -Length 3 -Path "$TestDrive/part" -Replications 20
        $streams = Get-Streams { $data | Invoke-KsSweep -Length 3, 4 -Path "$TestDrive/part" -Replications 20 -StoredOnly }
        $streams.Output.Statistic | Should -Be $swept.Statistic
        $streams.Errors.FullyQualifiedErrorId | Should -BeLike 'ResultNotStored,*'
        (Get-Streams { $data | Invoke-KsSweep -Length 3 -Path "$TestDrive/part" -Replications 21 -StoredOnly }).Errors.Count | Should -Be 2
        { $data | Invoke-KsSweep -StoredOnly } | Should -Throw '*Give -Path*'
    }

    It 'keeps every result of menus with equal counts: <Paths>' -ForEach @(
        @{ Paths = 'men.csv', 'women.csv' }
        @{ Paths = 'a b.csv', 'a-b.csv' }
        @{ Paths = 'one/choices.csv', 'two/choices.csv' }
    ) {
        $folder = Join-Path $TestDrive (New-Guid)
        $data = $Paths | ForEach-Object { Import-ChoiceData (New-Copy $_ $Counts) }
        1, 2 | ForEach-Object { ($data | Invoke-KsSweep -Path $folder -Replications 20 3> $null).Window | Should -Be (Split-Path $Paths -Leaf) }
        (Import-KsResult $folder 3> $null).Window | Should -Be (Split-Path $Paths -Leaf)
    }

    It 'labels a reused window with the data set that it now belongs to' {
        $lines = Get-Content $Rational
        $short = Import-BudgetData (New-Copy grown.csv ($lines -notmatch '^8,'))
        $null = $short | Invoke-KsSweep -Length 6 -Path "$TestDrive/grown" -Replications 20
        $again = Import-BudgetData (New-Copy grown.csv $lines) | Invoke-KsSweep -Length 6 -Path "$TestDrive/grown" -Replications 20
        @(Get-Captions $again).Count | Should -Be 1
        @(Get-Captions (Import-KsResult "$TestDrive/grown")).Count | Should -Be 1
        ($short | Invoke-KsSweep -Length 6 -Path "$TestDrive/grown" -Replications 20).Count | Should -Be 2
        (Import-BudgetData $Rational | Invoke-KsSweep -Length 6 -Path "$TestDrive/grown" -Replications 20).Source | Should -Be (, 'rational.csv' * 3)
    }
}

Describe 'A report' {
    It 'keeps apart data sets of one name, whether or not their windows are the same' {
        $first = Import-BudgetData (New-Copy uk/data.csv (Get-Content $Rational))
        $second = Import-BudgetData (New-Copy us/data.csv (Get-Content $Irrational))
        $sameWindows = $first, $second | Select-BudgetWindow -Length 4 | Invoke-KsTest
        Get-Captions $sameWindows | Should -Match 'data set [12] of 2'
        @(Get-Captions $sameWindows).Count | Should -Be 2
        @(Get-Captions $sameWindows[0, -1]).Count | Should -Be 2
        $sameWindows | Export-KsResult "$TestDrive/both.json"
        @(Get-Captions (Import-KsResult "$TestDrive/both.json")[0, -1]).Count | Should -Be 2
    }

    It 'keeps apart tables of menus of one name' {
        $results = 'x', 'y' | ForEach-Object { Import-ChoiceData (New-Copy "$_/menus.csv" $Counts) } | Invoke-KsTest
        @(Get-Captions $results).Count | Should -Be 2
    }

    It 'keeps together one data set that was read twice' {
        $results = 1, 2 | ForEach-Object { Import-BudgetData $Rational | Select-BudgetWindow -From $_ -To ($_ + 3) | Invoke-KsTest }
        @(Get-Captions $results).Count | Should -Be 1
    }
}

Describe 'The hash of a window with clusters' {
    It 'changes with its own clusters, and not with those of other periods' {
        function Get-Hash([string] $Second, [string] $Third) {
            $rows = 'period,cluster,price_x,price_y,quantity_x,quantity_y', '1,m,1,2,2,1', '1,n,1,2,2,1', "2,$Second,2,1,1,2", '2,o,2,1,1,2', "3,$Third,1,1,2,2"
            ($rows | ConvertFrom-Csv | ConvertTo-BudgetData | Select-BudgetWindow -To 2 | Invoke-KsTest).DataHash
        }

        Get-Hash m a | Should -Be (Get-Hash m z)
        Get-Hash m a | Should -Not -Be (Get-Hash n a)
    }
}
