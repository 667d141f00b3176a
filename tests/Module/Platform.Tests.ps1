BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Data = New-SimulatedBudgetData -PeriodCount 3 -HouseholdCount 40 -IrrationalShare 0.5
    $Result = $Data | Invoke-KsTest

    # Presses Tab at the end of a line, and returns the line that results.
    function Complete-Line([string] $Line) {
        $completion = TabExpansion2 $Line $Line.Length
        $Line.Substring(0, $completion.ReplacementIndex) + $completion.CompletionMatches[0].CompletionText
    }

    function Invoke-Completed([string] $Line) {
        . ([scriptblock]::Create((Complete-Line $Line) + ' -ErrorAction Stop'))
    }
}

Describe '-Force' -Skip:$IsWindows {
    It 'keeps the mode <_>' -ForEach '600', '640', '666', '400' {
        $path = "$TestDrive/mode$_.json"
        Set-Content $path old
        chmod $_ $path
        $Result | Export-KsResult $path -Force
        [Convert]::ToString([int] [System.IO.File]::GetUnixFileMode($path), 8) | Should -Be $_
        (Import-KsResult $path).Statistic | Should -Be $Result.Statistic
    }

    It 'writes through a chain of relative links in a linked folder, whether or not its end exists' {
        $null = New-Item -ItemType Directory "$TestDrive/deep/inner"
        ln -s deep/inner "$TestDrive/short"
        ln -s ../second.csv "$TestDrive/deep/inner/first.csv"
        ln -s "$TestDrive/deep/end.csv" "$TestDrive/deep/second.csv"
        foreach ($count in 5, 7) {
            New-SimulatedBudgetData -PeriodCount 2 -HouseholdCount $count | Export-BudgetData "$TestDrive/short/first.csv" -Force
            (Get-Content "$TestDrive/deep/end.csv").Count | Should -Be (2 * $count + 1)
        }

        (Get-Item "$TestDrive/deep/inner/first.csv").LinkTarget | Should -Be '../second.csv'
        (Get-Item "$TestDrive/deep/second.csv").LinkTarget | Should -Be "$TestDrive/deep/end.csv"
    }

    It 'refuses a pipe, a circle of links and a link into no folder' {
        mkfifo "$TestDrive/pipe"
        ln -s pipe "$TestDrive/to-pipe"
        ln -s circle "$TestDrive/circle"
        ln -s missing/x "$TestDrive/nowhere"
        foreach ($name in 'pipe', 'to-pipe', 'circle') {
            { $Data | Export-BudgetData "$TestDrive/$name" -Force } | Should -Throw -ErrorId 'NotAFile,*'
        }

        { $Data | Export-BudgetData "$TestDrive/nowhere" -Force } | Should -Throw -ErrorId 'FolderNotFound,*'
        Remove-Item "$TestDrive/to-pipe", "$TestDrive/pipe", "$TestDrive/circle", "$TestDrive/nowhere"
    }
}

Describe 'Brackets in a path' {
    BeforeAll {
        $Folder = [System.IO.Directory]::CreateDirectory("$TestDrive/tab/run[1]").FullName
        Push-Location "$TestDrive/tab"
        $Data | Export-BudgetData './wave[1].csv'
        $Result | Export-KsResult './kept[1].json'
    }

    AfterAll { Pop-Location }

    It 'reads what Tab completes' {
        Complete-Line 'Import-BudgetData ./wa' | Should -Match '`\['
        (Invoke-Completed 'Import-BudgetData ./wa').SampleSize | Should -Be 120
        (Invoke-Completed 'Import-BudgetData -LiteralPath ./wa').SampleSize | Should -Be 120
        (Invoke-Completed 'Import-KsResult ./ke').Statistic | Should -Be $Result.Statistic
        Complete-Line "$(Complete-Line 'Import-BudgetData ./wa') -PeriodColumn per" | Should -BeLike '* period'
    }

    It 'reads prices and menus from what Tab completes' {
        Set-Content -LiteralPath './homes.csv' 'period,share_a,share_b,expenditure', '1,0.5,0.5,9', '2,0.4,0.6,9'
        Set-Content -LiteralPath './prices[1].csv' 'period,price_a,price_b', '1,1,2', '2,2,1'
        Set-Content -LiteralPath './menus[1].csv' 'menu,choice', 'a b,a', 'a b,b'
        (Invoke-Completed 'Import-BudgetData ./homes.csv -PricePath ./pri').PeriodCount | Should -Be 2
        (Invoke-Completed 'Import-ChoiceData ./men').SampleSize | Should -Be 2
    }

    It 'writes where Tab completes' {
        { Invoke-Completed '$Data | Export-BudgetData ./wa' } | Should -Throw -ErrorId 'FileExists,*'
        Invoke-Completed '$Result | Export-KsResult -Force ./ke'
        $Result | Export-KsReport './run`[1`]/new`[2`].md'
        $null = Invoke-Completed '$Data | Invoke-KsSweep -Length 3 -Replications 9 -WarningAction Ignore -Path ./ru'
        Test-Path -LiteralPath "$Folder/new[2].md" | Should -BeTrue
        @(Invoke-Completed 'Import-KsResult ./ru').Count | Should -Be 1
        (Get-ChildItem -Recurse).Name -match '`' | Should -BeNullOrEmpty
    }

    It 'keeps backticks that are part of a name' {
        $odd = [System.IO.Directory]::CreateDirectory("$TestDrive/odd``[").FullName
        $Data | Export-BudgetData "$odd/x.csv"
        [System.IO.File]::Exists("$odd/x.csv") | Should -BeTrue
        [System.IO.Directory]::Delete($odd, $true)
    }
}

Describe 'Progress' {
    It 'has an id of its own, and is completed after a stop' {
        $long = "Import-BudgetData '$Irrational' | Invoke-KsTest | Get-BootstrapPValue -Replications 100000000"
        $shell = Start-LongPipeline $long ' of 100000000'
        Stop-LongPipeline $shell
        $last = $shell.Streams.Progress[$shell.Streams.Progress.Count - 1]
        $last.RecordType | Should -Be 'Completed'
        $last.ActivityId | Should -BeGreaterThan 1000000
    }

    It 'of <_> is completed before the next stage gets the last result' -ForEach 'Invoke-KsTest | Get-BootstrapPValue', 'Invoke-KsSweep' {
        $long = "Import-BudgetData '$Irrational' | $_ -Replications 100000000 -TimeLimit 1"
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; $long | ForEach-Object { Write-Progress 'Next stage' }")
        $null = $shell.Invoke()
        $records = @($shell.Streams.Progress)
        $records[-1].Activity | Should -Be 'Next stage'
        $bars = @($records | Where-Object ActivityId -GT 1000000 | Group-Object ActivityId)
        $bars | Should -Not -BeNullOrEmpty
        $bars | ForEach-Object { $_.Group[-1].RecordType | Should -Be 'Completed' }
    }

    It 'is completed when the pipeline ends in an error, and silent under <Action>' -ForEach @{ Action = 'Continue' }, @{ Action = 'SilentlyContinue' } {
        $long = "Import-BudgetData '$Irrational' | Invoke-KsTest | Get-BootstrapPValue -Replications 100000000 -TimeLimit 1.5"
        $shell = [powershell]::Create().AddScript("Import-Module '$Manifest'; $long -ProgressAction $Action | ForEach-Object { throw 'downstream' }")
        { $shell.Invoke() } | Should -Throw '*downstream*'
        $records = @($shell.Streams.Progress | Where-Object Activity -Like 'Get-BootstrapPValue*')
        if ($Action -eq 'Continue') {
            $records[-1].RecordType | Should -Be 'Completed'
            @($records.ActivityId | Select-Object -Unique).Count | Should -Be 1
        }
        else {
            $records | Should -BeNullOrEmpty
        }
    }
}

Describe 'An extension of another format' {
    It 'still gets CSV in <_>, with a warning' -ForEach 'x.dta', 'x.XLSX', 'x.tsv', 'x.csv.gz', 'x.rds', 'x.json' {
        (Get-Streams { $Data | Export-BudgetData "$TestDrive/$_" }).Warnings | Should -BeLike '*written as CSV*in .csv*'
        Get-Content "$TestDrive/$_" -TotalCount 1 | Should -BeLike 'period,*'
    }

    It 'still gets JSON in <_>, with a warning' -ForEach 'y.csv', 'y.html', 'y.tex', 'y.dta', 'y.xml' {
        (Get-Streams { $Result | Export-KsResult "$TestDrive/$_" }).Warnings | Should -BeLike '*written as JSON*Export-KsReport*'
        (Get-Content "$TestDrive/$_" -Raw | ConvertFrom-Json).format | Should -Be 'RumTest.Results'
    }

    It 'is not seen in a name that promises none' {
        $streams = Get-Streams {
            'a.CSV', 'a.txt', 'a', 'a.dta.csv', 'a.2001' | ForEach-Object { $Data | Export-BudgetData "$TestDrive/$_" }
            'b.JSON', 'b.txt', 'b', 'b.result' | ForEach-Object { $Result | Export-KsResult "$TestDrive/$_" }
        }
        $streams.Warnings + $streams.Errors | Should -BeNullOrEmpty
    }
}

Describe 'Under a memory cap of 96 MB' {
    BeforeAll {
        function Invoke-Capped([string] $Script) {
            $before = $env:DOTNET_GCHeapHardLimit
            $env:DOTNET_GCHeapHardLimit = '0x6000000'
            try { Invoke-Fresh "Import-Module '$Manifest'; $Script" } finally { $env:DOTNET_GCHeapHardLimit = $before }
        }
    }

    It 'writes and reads a result file that is larger' {
        $path = "$TestDrive/large.json"
        Invoke-Capped @"
`$result = Import-BudgetData '$Irrational' | Invoke-KsTest | Get-BootstrapPValue -Bound None -Replications 5000
@(`$result) * 1300 | Export-KsResult '$path'
Import-KsResult '$path' | Where-Object CriticalValue95 -EQ `$result.CriticalValue95 | Measure-Object | ForEach-Object Count
"@ | Should -Be 1300
        (Get-Item $path).Length | Should -BeGreaterThan 96MB
    }

    It 'names the way out of a population that is too large, or just too large, and goes on' {
        $lines = Invoke-Capped @'
foreach ($count in 9000000, 2500000) {
    New-SimulatedBudgetData -PeriodCount 1 -HouseholdCount $count 2>&1 | ForEach-Object { "$($_.FullyQualifiedErrorId) $_" }
}
(New-SimulatedBudgetData).SampleSize
'@
        $lines[0] | Should -BeLike 'NotEnoughMemory,*would take 343 MB*96 MB*-HouseholdCount*'
        $lines[1] | Should -BeLike 'NotEnoughMemory,*ran out*-HouseholdCount*'
        $lines[2] | Should -Be 3000
    }
}
