BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    Push-Location (Join-Path $Root 'tests/fixtures/misread')

    # A semicolon ends a line.
    function New-Table([string] $Text) {
        $path = Join-Path $TestDrive "$(New-Guid).csv"
        Set-Content -LiteralPath $path $Text.Split(';')
        $path
    }

    function Get-Warning([string] $Command) {
        $streams = Get-Streams ([scriptblock]::Create($Command))
        $streams.Errors | Should -BeNullOrEmpty
        $streams.Warnings.Message
    }

    function Get-Refusal([string] $Command) {
        "$((Get-Streams ([scriptblock]::Create("$Command -ErrorAction Continue"))).Errors)"
    }

    function Get-Value([string] $Command) {
        "$((Get-Streams ([scriptblock]::Create($Command))).Output)"
    }

    filter Get-Statistic { ($_ | Invoke-KsTest -Weighting Equal).Statistic.ToString('F4', [cultureinfo]::InvariantCulture) }

    filter Get-PassRate {
        $people = $_ | Test-RevealedPreference
        "$(@($people | Where-Object Garp).Count) of $($people.Count)"
    }

    $Lab = @{ QuantityColumn = 'x', 'y'; PriceColumn = 'px', 'py' }
}

AfterAll {
    Pop-Location
}

Describe 'Files that are easily misread' {
    It 'gives <Expected> for <Command>' -ForEach @(
        @{ Command = 'Import-ChoiceData screen-order.csv -OptionColumn option* -ChoiceBy Position | Get-Statistic'; Expected = '24.1548' }
        @{ Command = 'Import-ChoiceData spoken-1.csv, spoken-2.csv | Get-Statistic'; Expected = '13.7959 13.7959' }
        @{ Command = '(Import-ChoiceData unchosen-1.csv, unchosen-2.csv).AlternativeCount'; Expected = '5 5' }
        @{ Command = 'Import-ChoiceData negative-code.dta -CaseColumn trip | Get-Statistic'; Expected = '8.9082' }
        @{ Command = 'Import-KsTable negative-code.dta | ConvertTo-ChoiceData -CaseColumn trip | Get-Statistic'; Expected = '8.9082' }
        @{ Command = 'Import-ChoiceData survey.csv -OptionColumn left, right -ChoiceColumn Q1 | Get-Statistic'; Expected = '9.6000' }
        @{ Command = '@(Import-ChoiceData ids-restart-menus.csv -ClusterColumn treatment, id | Test-RevealedPreference).Count'; Expected = '12' }
        @{ Command = 'Import-BudgetData ids-restart.csv @Lab -PeriodColumn round -ClusterColumn treatment, id | Get-PassRate'; Expected = '8 of 12' }
        @{ Command = 'Import-BudgetData rounds-and-total.csv @Lab -NumberedColumns -ClusterColumn id | Get-PassRate'; Expected = '8 of 12' }
        @{ Command = 'Import-BudgetData rounds-and-quiz.csv @Lab -NumberedColumns -ClusterColumn id | Get-PassRate'; Expected = '8 of 12' }
        @{ Command = 'Import-BudgetData padded.csv -QuantityColumn q* -PriceColumn p* | Get-Statistic'; Expected = '20.7000' }
        @{ Command = '(Import-KsTable number-lists.csv).menu | Select-Object -Unique'; Expected = '1,10 2,10 1,2' }
        @{ Command = '(Import-BudgetData encoded-waves.dta.gz).Periods | ForEach-Object { $_ }'; Expected = 'wave8 wave9 wave10 wave11' }
        @{ Command = '(Import-BudgetData labelled-fraction.rds -SkipIncomplete).SampleSize'; Expected = '2340' }
        @{ Command = '(Import-BudgetData arrow.rds).SampleSize'; Expected = '2400' }
        @{ Command = '(Import-BudgetData region-na.rds -GroupBy region).Group'; Expected = 'EU NA' }
        @{ Command = '(Import-KsTable region-na.rds | ConvertTo-BudgetData -GroupBy region).Group'; Expected = 'EU NA' }
        @{ Command = '@(Import-KsTable long-text.dta.gz | Where-Object { @($_.PSObject.Properties)[-1].Value.Length -eq 3000 }).Count'; Expected = '1' }
        @{ Command = '(Import-BudgetData date-format-57.xlsx -SpendingColumn x_* -PriceColumn p_*).Periods[0]'; Expected = '2001-01-01' }
        @{ Command = '(Import-BudgetData cyrillic.dta.gz -Encoding 1251).Goods[0]'; Expected = "`u{445}`u{43B}`u{435}`u{431}" }
        @{ Command = '((Import-KsTable long-ids.rds).cluster | Sort-Object -Unique).Count'; Expected = '300' }
        @{ Command = '(Import-ChoiceData errors.xls -TallyColumn n_* -Worksheet sound).SampleSize'; Expected = '11' }
    ) {
        Get-Value $Command | Should -BeExactly $Expected
    }

    It 'warns once of <Command>' -ForEach @(
        @{ Command = 'Import-ChoiceData screen-order.csv -OptionColumn option*'; Expected = 'line 2.*name.*position.*-ChoiceBy' }
        @{ Command = 'Import-ChoiceData panel.csv'; Expected = 'line 3.*-ClusterColumn ID\.' }
        @{ Command = 'Import-BudgetData panel-budgets.csv @Lab -PeriodColumn round'; Expected = '-ClusterColumn subject\.' }
        @{ Command = 'Import-BudgetData ids-restart.csv @Lab -PeriodColumn round -ClusterColumn id'; Expected = '-ClusterColumn treatment,id\.' }
        @{ Command = 'Import-BudgetData ids-restart.csv @Lab -ClusterColumn id'; Expected = '-ClusterColumn treatment,id\.' }
        @{ Command = 'Import-ChoiceData ids-restart-menus.csv -ClusterColumn id'; Expected = '-ClusterColumn treatment,id\.' }
        @{ Command = 'Import-ChoiceData long.csv -CaseColumn id, task -AlternativeColumn route'; Expected = '-ClusterColumn id\.' }
        @{ Command = 'Import-ChoiceData wins.csv -TallyColumn ash, birch, elm, oak'; Expected = 'square table' }
        @{ Command = 'Import-ChoiceData groups-empty-menu.csv -GroupBy domain'; Expected = "group 'd1'.*31 more groups" }
        @{ Command = 'Import-BudgetData ordered-terms.rds'; Expected = 'no certain order' }
        @{ Command = 'Import-BudgetData local-time.rds'; Expected = 'no time zone' }
    ) {
        @(Get-Warning $Command) -join '|' | Should -Match "^[^|]*$Expected[^|]*$"
    }

    It 'is silent on <_>' -ForEach @(
        'Import-ChoiceData clean.csv -OptionColumn option*'
        'Import-ChoiceData screen-order.csv -OptionColumn option* -ChoiceBy Name'
        "Import-ChoiceData panel.csv -ClusterColumn ''"
        'Import-ChoiceData panel.csv -ClusterColumn ID'
        'Import-ChoiceData panel.csv -GroupBy ID'
        'Import-BudgetData ids-restart.csv @Lab -PeriodColumn round -ClusterColumn id -GroupBy treatment'
    ) {
        Get-Warning $_ | Should -BeNullOrEmpty
    }

    It 'refuses <Command>' -ForEach @(
        @{ Command = 'Import-ChoiceData from-zero.csv -AvailableColumn av_walk, av_bike, av_bus, av_car -SkipIncomplete'; Expected = 'from 0|start at 0' }
        @{ Command = 'Import-ChoiceData wins.csv'; Expected = 'square table' }
        @{ Command = 'Import-ChoiceData otree.csv'; Expected = '-ClusterColumn participant\.code.*Try: -MenuColumn player\.menu -ChoiceColumn player\.choice$' }
        @{ Command = 'Import-BudgetData otree-budgets.csv -QuantityColumn player.x, player.y -PriceColumn player.p?'; Expected = '-ClusterColumn participant\.code' }
        @{ Command = 'Import-BudgetData workspace.mat'; Expected = 'is a MATLAB file' }
        @{ Command = 'Import-ChoiceData answers.db'; Expected = 'is an SQLite database' }
        @{ Command = 'Import-ChoiceData error-in-tally.xlsx -TallyColumn n_*'; Expected = "row 5, column 'n_car'.*#REF!" }
        @{ Command = 'Import-ChoiceData errors.xls -TallyColumn n_* -Worksheet broken'; Expected = "row 3, column 'n_a'.*#REF!" }
        @{ Command = 'Import-BudgetData error-rows.xlsx -SpendingColumn x_* -PriceColumn p_*'; Expected = 'row 4.*#REF!' }
    ) {
        Get-Refusal $Command | Should -Match $Expected
    }

    It 'suggests no command for <_>, which can be read in several ways' -ForEach 'wide.csv', 'long.csv', 'tallies.csv' {
        Get-Refusal "Import-ChoiceData $_" | Should -Match 'docs/your-data\.md\.$'
    }

    It 'gives a warning of the test in full for two groups, and names the others' {
        $warnings = Get-Warning 'Import-ChoiceData groups.csv -GroupBy domain | Invoke-KsTest'
        $warnings.Count | Should -Be 3
        $warnings[2] | Should -Match "^Also for 'd3, .*'d32, .*nothing to reject"
    }
}

Describe 'Small tables' {
    It 'warns of <Text>' -ForEach @(
        @{ Text = 'menu,choice;2 1,1;1 2,2'; Command = 'Import-ChoiceData'; Words = '-ChoiceBy Position' }
        @{ Text = 'a,b,choice;1,0,0;0,1,1'; Command = 'Import-ChoiceData -OptionColumn a, b'; Words = 'add 1' }
        @{ Text = 'A,B,choice;B,A,A;A,B,B'; Command = 'Import-ChoiceData -OptionColumn A, B'; Words = 'both readings' }
        @{ Text = 'respondent_id,menu,choice;x,ab,a;y,ab,b;x,ab,a'; Command = 'Import-ChoiceData'; Words = 'respondent_id' }
        @{ Text = 'a b,a;menu,choice;a b,b'; Command = 'Import-ChoiceData'; Words = 'line 1 could be data' }
        @{ Text = 'a,b,c;x,year,5;y,z,6'; Command = 'Import-KsTable'; Words = 'line 1 could be data' }
        @{ Text = 'a,,,,b;1,,,,2;3,4,5,6,7;3,4,5,6,8'; Command = 'Import-KsTable'; Words = 'line 1 could be data' }
        @{
            Text = 'id,period,quantity_a,quantity_b,price_a,price_b;1,1,1,2,1,1;1,1,2,1,1,1'
            Command = 'Import-BudgetData -ClusterColumn id'
            Words = 'same period more than once'
        }
    ) {
        "$(Get-Warning "$Command -Path '$(New-Table $Text)'")" | Should -Match $Words
    }

    It 'is silent on <_>' -ForEach @(
        'id,menu,choice,count;1,ab,a,3;1,ab,b,4;2,bc,b,1;2,bc,c,2'
        'menu,choice;1 2,1;1 2 3,3'
        'menu,choice;2 1,1;3 1,3'
        'A survey,;menu,choice;ab,a'
        'Source,ours,2020 wave;menu,choice,count;ab,a,1'
    ) {
        Get-Warning "Import-ChoiceData '$(New-Table $_)'" | Should -BeNullOrEmpty
    }

    It 'reads positions in a listed menu' {
        $person = Import-ChoiceData (New-Table 'cluster,menu,choice;x,b a,1;x,a b,1') -ChoiceBy Position | Test-RevealedPreference
        $person.Warp | Should -BeFalse
    }

    It 'keeps two people apart whose parts would join alike' {
        $path = New-Table 'a,b,menu,choice;"1, 2",3,xy,x;1,"2, 3",xy,y'
        @(Import-ChoiceData $path -ClusterColumn a, b | Test-RevealedPreference -WarningAction Ignore).Count | Should -Be 2
    }

    It 'does not take an error for an option that was not offered' {
        Get-Refusal "Import-ChoiceData '$(New-Table 'a,b,c,choice;x,y,#REF!,x')' -OptionColumn a, b, c" | Should -Match "column 'c'.*#REF!"
    }

    It 'refuses codes from 0 that also fit as positions, where dropping the zeros would shift them' {
        $path = New-Table 'av_a,av_b,av_c,choice;1,1,1,0;1,1,1,2;1,1,1,1'
        Get-Refusal "Import-ChoiceData '$path' -AvailableColumn av_a, av_b, av_c -SkipIncomplete" | Should -Match 'line 2.*coded from 0'
    }

    It 'keeps as text the pairs that another column picks from' {
        (Import-KsTable (New-Table 'pair,pick;"1,10",1;"2,10",10')).pair | Should -Be '1,10', '2,10'
    }

    It 'reads a header with gaps, and the values under them' {
        Import-KsTable (New-Table 'a,,c,,e,;1,2,3,4,5,6') | ConvertTo-Csv -UseQuotes Never | Should -Be 'a,H2,c,H4,e,H6', '1,2,3,4,5,6'
    }

    It 'reads all nine rows of <_>, which needs RUMTEST_DATA' -Skip:(-not $env:RUMTEST_DATA) -ForEach 'Test10x10.xlsx', 'Test10x10-strict.xlsx' {
        $rows = Import-KsTable "$env:RUMTEST_DATA/outside/$_"
        "$($rows.Count) $($rows[0].col1) $($rows[0].H10)" | Should -Be '9 10x10 10x19'
    }
}
