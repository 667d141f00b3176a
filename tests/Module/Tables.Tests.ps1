BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Forms = Join-Path $Root 'tests/fixtures/forms'

    function New-Table([string[]] $Lines) {
        $path = Join-Path $TestDrive "$(New-Guid).csv"
        Set-Content -LiteralPath $path -Value $Lines
        $path
    }

    # All that a user sees of an import.
    function Get-Outcome([scriptblock] $Import) {
        $streams = Get-Streams $Import
        $results = $streams.Output | Select-BudgetWindow -Length 2 | Select-Object -First 1 |
            Invoke-KsTest -Estimator Frequency -WarningAction Ignore
        @(
            $streams.Output.Source
            $streams.Output.Periods
            $results.DataHash
            $results.TieTolerance
            $streams.Warnings.Message
            $streams.Errors.Exception.Message
        ) -join "`n"
    }
}

Describe 'Import-KsTable' {
    It 'gives numbers that compare, sort and group as numbers' {
        $rows = Import-KsTable (New-Table 'time,income,alt', '-17,90,car', '3,1000.5,bus', '-17,NA,car', '20,n.k.,bus')
        @($rows | Where-Object time -EQ -17).Count | Should -Be 2
        @($rows | Where-Object time -GT -17.4).Count | Should -Be 4
        @($rows | Where-Object time -LT 3.4).Count | Should -Be 3
        @($rows | Where-Object alt -EQ car).Count | Should -Be 2
        ($rows | Where-Object income -NE $null | Where-Object income -LT 150).income | Should -Be 90
        ($rows | Sort-Object time).time | Should -Be -17, -17, 3, 20
        ($rows | Group-Object alt -AsHashTable)['car'].Count | Should -Be 2
        $rows[1].income + $rows[0].income | Should -Be 1090.5
        $null -eq $rows[2].income | Should -BeTrue
        $rows[3].income | Should -BeExactly 'n.k.'
        $rows[0] | ConvertTo-Json -Compress | Should -Be '{"time":-17,"income":90,"alt":"car"}'
    }

    It 'exports ids, months, menus and all digits undamaged' {
        $lines = 'id,month,menu,x,long', '001,2001.1,1 2,0.30000000000000004,12345678901234567', '100,2001.10,1,2,1'
        Import-KsTable (New-Table $lines) | ConvertTo-Csv -UseQuotes Never | Should -Be $lines
    }

    It 'settles the decimal mark, or asks for it' {
        (Import-KsTable (New-Table 'a;b', '1.234;1', '2;2,5')).a | Should -Be 1234, 2
        $unclear = New-Table 'a;b', '1,234;1'
        { Import-KsTable $unclear -ErrorAction Stop } | Should -Throw -ErrorId 'AmbiguousNumber*'
        (Import-KsTable $unclear -Culture de-DE).a | Should -Be 1.234
    }

    It 'names nameless and repeated columns' {
        $streams = Get-Streams { Import-KsTable (New-Table ',x,X,psobject,', 'a,1,2,3,') }
        $streams.Output[0].PSObject.Properties.Name | Should -Be 'H1', 'x', 'X_2', 'psobject_2'
        $streams.Warnings.Message | Should -BeLike '*X_2*'
    }

    It 'gives the first rows without reading the last' {
        $path = New-Table (@('a,b') + @('1,2') * 5000 + '1,2,3')
        @(Import-KsTable $path -ErrorAction Stop | Select-Object -First 3).Count | Should -Be 3
        { Import-KsTable $path -ErrorAction Stop } | Should -Throw '*line 5002*'
    }

    It 'passes on all that Import-BudgetData sees of <_>' -ForEach @(
        Get-ChildItem "$PSScriptRoot/../fixtures/forms/*" -Include *.csv, *.dta, old.xls, titled.xlsx -Name
    ) {
        $path = Join-Path $Forms $_
        $direct = Get-Outcome { Import-BudgetData $path }
        Get-Outcome { Import-KsTable $path | ConvertTo-BudgetData } | Should -BeExactly $direct
        Get-Outcome { Import-KsTable $path | Where-Object { $true } | Select-Object * | ConvertTo-BudgetData } |
            Should -BeExactly $direct
    }

    It 'keeps the precision of floats through Select-Object' {
        $data = Import-KsTable (Join-Path $Forms 'pandas-floats.dta') | Select-Object * | ConvertTo-BudgetData
        ($data | Invoke-KsTest).TieTolerance | Should -Be 1e-6
    }

    It 'points out what a worksheet hides' {
        $warnings = (Get-Streams { Import-KsTable (Join-Path $Forms 'hidden.xls') }).Warnings.Message -join ' '
        $warnings | Should -BeLike '*worksheet is hidden*hidden row*hidden column*'
    }

    It 'takes a changed value as changed, and names the line of the file' {
        $path = New-Table 'period,quantity_a,quantity_b,price_a,price_b', '1,1,2,1,2', '2,2,1,2,1', '2,NA,1,2,1'
        $rows = Import-KsTable $path
        { $rows | Select-Object -Last 2 | ConvertTo-BudgetData -ErrorAction Stop } | Should -Throw "*$path', line 4*"
        $rows[2].quantity_a = 3
        $rows[0].period = 7
        ($rows | ConvertTo-BudgetData).Periods | Should -Be '2', '7'
    }
}

Describe '-Header' {
    It 'finds the delimiter by the number of names, and writes out ranges' {
        $row = Import-KsTable (New-Table '1,5;2,5;3,5') -Header id, x09..10
        $row.id, $row.x09, $row.x10 | Should -Be 1.5, 2.5, 3.5
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'HeaderWidth'; Lines = '1,2,3', '4,5,6'; Header = 'a', 'b' }
        @{ Id = 'HeaderTwice'; Lines = 'p,q', '4,5'; Header = 'a', 'b' }
        @{ Id = 'HeaderTwice'; Lines = 'menu,choice', 'a b,a'; Header = 'menu', 'choice' }
        @{ Id = 'InvalidHeader'; Lines = '1,2'; Header = 'x2..1' }
        @{ Id = 'InvalidHeader'; Lines = '1,2'; Header = 'a', 'A' }
    ) {
        { Import-KsTable (New-Table $Lines) -Header $Header -ErrorAction Stop } | Should -Throw -ErrorId "$Id*"
    }

    It 'renames the variables of a Stata file' {
        $path = Join-Path $Forms 'pandas-118.dta'
        $own = @((Import-KsTable $path)[0].PSObject.Properties)
        (Import-KsTable $path -Header "v1..$($own.Count)")[0].v2 | Should -Be $own[1].Value
    }

    It 'is suggested for a file without names' {
        { Import-BudgetData (New-Table '1,2,3,4', '5,6,7,8') -ErrorAction Stop } | Should -Throw '*-Header v1..4*'
    }

    It 'gives the names that Tab completes' {
        $line = "Import-BudgetData '$(New-Table '1,2,3')' -Header who,good1..2 -QuantityColumn g"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be 'good1', 'good2'
    }
}

Describe '-NumberedColumns' {
    It 'gives a row for each number that is not empty' {
        Import-KsTable (New-Table 'age,x_2,x_10,y.2,y.10', '30,1,2,3,4', '40,,NA,,', '50,,6,,') -NumberedColumns |
            ConvertTo-Csv -UseQuotes Never |
            Should -Be 'age,period,x,y,cluster', '30,2,1,3,1', '30,10,2,4,1', '50,10,6,,3'
    }

    It 'gives the data of the long table' {
        $wide = New-Table 'x1,x2,y1,y2,px1,px2,py1,py2', '1,2,3,4,1,2,2,1', '5,6,7,8,1,2,2,1'
        $long = New-Table 'cluster,period,x,y,px,py', '1,1,1,3,1,2', '1,2,2,4,2,1', '2,1,5,7,1,2', '2,2,6,8,2,1'
        $columns = @{ QuantityColumn = 'x', 'y'; PriceColumn = 'px', 'py' }
        $expected = Get-Outcome { Import-BudgetData $long @columns }
        (Get-Outcome { Import-BudgetData $wide @columns -NumberedColumns }).Replace($wide, $long) | Should -Be $expected
    }

    It 'names the original line and column' {
        $wide = New-Table 'x1,x2,y1,y2,px1,px2,py1,py2', '1,2,3,4,1,2,2,1', '5,6,7,oops,1,2,2,1'
        { Import-BudgetData $wide -QuantityColumn x, y -PriceColumn px, py -NumberedColumns -ErrorAction Stop } |
            Should -Throw "*line 3, column 'y2'*"
    }

    It 'refuses the header <_>' -ForEach 'a,b,c', 'x,x1,x2', 'period,x1,x2', 'x1,x_1,x2' {
        $path = New-Table $_, '1,2,3'
        { Import-KsTable $path -NumberedColumns -ErrorAction Stop } | Should -Throw "*$path*"
    }
}
