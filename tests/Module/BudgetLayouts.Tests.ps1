BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')

    $Lines = @{ Header = 'id', 'round', 'x', 'y', 'mx', 'my'; QuantityColumn = 'x', 'y'; InterceptColumn = 'mx', 'my'; ClusterColumn = 'id' }
    $Layouts = @{
        'hixdata.rda'          = @{
            ShareColumn = 's*'; PriceColumn = 'p*'; LogPrice = $true
            ExpenditureColumn = 'log_y'; LogExpenditure = $true; PeriodFromPrices = $true
        }
        'BudgetItaly.rda'      = @{ SpendingColumn = 'w*'; PriceColumn = 'p*'; PriceSummary = 'Median' }
        'USMeatConsump.tab.gz' = @{ QuantityColumn = '*_q'; PriceColumn = '*_p'; PeriodColumn = 'year', 'qtr' }
        'Data_CFGK_2007.csv'   = $Lines
        'Data_HPZ_2018.csv'    = $Lines
        'quantities.xls'       = @{ Header = 'v1..5'; QuantityColumn = '*'; PricePath = "$env:RUMTEST_DATA/outside/prices.xls" }
    }

    function Import-Published([string] $Name) {
        $layout = $Layouts[$Name]
        Import-BudgetData (Join-Path $env:RUMTEST_DATA outside $Name) @layout -WarningAction Ignore
    }
}

Describe 'Groups of budgets' {
    It 'are told apart in results, sweeps and reports, even with the same rows' {
        $rows = Import-Csv $Irrational
        $groups = 'north', 'south' | ForEach-Object { $region = $_; $rows | Select-Object *, @{ n = 'region'; e = { $region } } } |
            ConvertTo-BudgetData -GroupBy region
        $alone = Import-BudgetData $Irrational | Invoke-KsTest | Get-BootstrapPValue -Replications 20
        $null = $groups | Invoke-KsSweep -Path "$TestDrive/sweep" -Replications 20
        $stored = Import-KsResult "$TestDrive/sweep"
        $stored.Group | Should -Be 'north', 'south'
        $stored.DataHash | Should -Be $alone.DataHash, $alone.DataHash
        $stored.PValue | Should -Be $alone.PValue, $alone.PValue
        $stored | Out-String -Width 120 | Should -Match '(?s)north: .*south: '
        $stored | Export-KsReport "$TestDrive/groups.md"
        Get-Content "$TestDrive/groups.md" -Raw | Should -Match '(?s)region = north: .*region = south: '
    }
}

Describe 'A diary in the pipeline' {
    It 'takes its prices from objects with a row per period and good' {
        $diary = 'year,hh,item,cost', '1,1,a,2', '1,1,b,3', '1,2,a,4', '2,1,b,5' | ConvertFrom-Csv
        $prices = 'year,good,price', '1,a,1', '1,b,2', '2,a,2', '2,b,1' | ConvertFrom-Csv
        $data = $diary | ConvertTo-BudgetData -HouseholdColumn hh -GoodColumn item -SpendingColumn cost -Price $prices -ClusterColumn hh
        "$($data.SampleSize) in $data" | Should -Be '3 in 1-2, 2 goods'
    }
}

Describe 'Parameters of layouts' {
    It 'refuses <_>' -ForEach @(
        '-PeriodFromPrices -PeriodColumn year'
        '-PeriodFromPrices -PriceSummary Mean'
        '-InterceptColumn price_* -LogPrice'
        '-HouseholdColumn id'
    ) {
        { & ([scriptblock]::Create("Import-BudgetData '$Rational' $_ -ErrorAction Stop")) } |
            Should -Throw -ErrorId 'ConflictingParameters,*'
    }
}

Describe 'Published files of budgets, which need RUMTEST_DATA' -Skip:(-not $env:RUMTEST_DATA) {
    It 'reads <Name>' -ForEach @(
        @{ Name = 'hixdata.rda'; Window = '1-48'; Rows = 4847 }
        @{ Name = 'BudgetItaly.rda'; Window = '73-92'; Rows = 1729 }
        @{ Name = 'USMeatConsump.tab.gz'; Window = '1975Q1-1999Q3'; Rows = 99 }
    ) {
        $data = Import-Published $Name
        "$($data.Window) $($data.SampleSize)" | Should -Be "$Window $Rows"
    }

    It 'finds that <Passing> pass GARP in <Name>' -ForEach @(
        @{ Name = 'Data_CFGK_2007.csv'; Passing = '12 of 47' }
        @{ Name = 'Data_HPZ_2018.csv'; Passing = '91 of 203' }
    ) {
        $people = Import-Published $Name | Test-RevealedPreference
        "$(@($people | Where-Object Garp).Count) of $($people.Count)" | Should -Be $Passing
    }

    It 'finds a mean Afriat index of <Afriat> in <Name>' -ForEach @(
        @{ Name = 'Data_CFGK_2007.csv'; Afriat = 0.934419 }
        @{ Name = 'Data_HPZ_2018.csv'; Afriat = 0.979377 }
        @{ Name = 'USMeatConsump.tab.gz'; Afriat = 0.994148 }
    ) {
        $people = Import-Published $Name | Measure-RevealedPreference -Index Afriat
        [math]::Round(($people.Afriat | Measure-Object -Average).Average, 6) | Should -Be $Afriat
    }

    It 'pairs two bare matrices' {
        $data = Import-Published quantities.xls
        "$data" | Should -Be '1-20, 5 goods'
        ($data | Test-RevealedPreference).Garp | Should -BeFalse
        [math]::Round(($data | Measure-RevealedPreference).Afriat, 6) | Should -Be 0.905585
    }

    It 'tests two years of hixdata' {
        $result = Import-KsTable "$env:RUMTEST_DATA/outside/hixdata.rda" | Where-Object time -In -17, -12 |
            ConvertTo-BudgetData -ShareColumn s* -PriceColumn p* -LogPrice -ExpenditureColumn log_y -LogExpenditure -PeriodFromPrices -WeightColumn '' |
            Invoke-KsTest -Estimator Series
        "$($result.PeriodCount) $($result.PatchCount)" | Should -Be '8 111'
        [math]::Abs($result.Statistic - 0.285431) | Should -BeLessThan 1e-5
    }
}
