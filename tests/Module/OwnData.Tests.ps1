BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Forms = Join-Path $Root 'tests/fixtures/forms'
    $Clean = Join-Path $Forms 'clean.csv'
    $Expected = (Import-BudgetData $Clean | Invoke-KsTest).Statistic
}

Describe 'Import-BudgetData on real files' {
    It 'reads <_> the same in any locale' -ForEach 'titled.xlsx', 'pandas-118.dta', 'clean.csv' {
        $before = [cultureinfo]::CurrentCulture
        try {
            foreach ($culture in 'de-DE', 'tr-TR') {
                [cultureinfo]::CurrentCulture = $culture
                (Import-BudgetData (Join-Path $Forms $_) | Invoke-KsTest).Statistic | Should -Be $Expected
            }
        }
        finally { [cultureinfo]::CurrentCulture = $before }
    }

    It 'joins one file per period, by wildcard or from the pipeline, and leaves the prices out of them' {
        $folder = New-Item -ItemType Directory 'TestDrive:/by year'
        $rows = Import-Csv $Clean
        $rows | Group-Object year | ForEach-Object { $_.Group | Select-Object share*, expenditure | Export-Csv "$folder/wave$($_.Name).csv" }
        $rows | Select-Object year, price* -Unique | Export-Csv "$folder/prices.csv" -Delimiter ';'
        (Import-BudgetData 'TestDrive:/by year/*.csv' -PricePath "$folder/prices.csv" | Invoke-KsTest).Statistic | Should -Be $Expected
        (Get-ChildItem $folder -Filter wave* | Import-BudgetData -PricePath "$folder/prices.csv").Window | Should -Be '1998-2000'
    }

    It 'takes brackets in a name literally' {
        [System.IO.File]::Copy($Clean, "$TestDrive/a[1].csv")
        (Import-BudgetData -LiteralPath 'TestDrive:/a[1].csv').SampleSize | Should -Be 75
        (Get-Item -LiteralPath 'TestDrive:/a[1].csv' | Import-BudgetData).SampleSize | Should -Be 75
    }

    It 'takes households and prices from two worksheets' {
        (Import-BudgetData (Join-Path $Forms 'sheets.xlsx') -Worksheet North -PriceWorksheet Prices | Invoke-KsTest).Statistic | Should -Be $Expected
    }

    It 'obeys -Delimiter, -Encoding and -Culture' {
        [System.IO.File]::WriteAllText("$TestDrive/odd.txt", "period~spending_čaj~spending_b~price_čaj~price_b`n01/02/2000~1.234~1~1~1", [System.Text.Encoding]::GetEncoding(1250))
        $data = Import-BudgetData TestDrive:/odd.txt -Delimiter '~' -Encoding windows-1250 -Culture es-ES
        $data.Window, $data.Goods[0] | Should -Be '2000-02-01', 'čaj'
        { Import-BudgetData TestDrive:/odd.txt -Culture xx-nowhere } | Should -Throw '*no culture*'
    }

    It 'shows which column served as what' {
        $shown = Import-BudgetData (Join-Path $Forms 'titled.xlsx') | Out-String
        $shown | Should -Match "worksheet 'Data', header on row 3"
        $shown | Should -Match 'Period: year'
        $shown | Should -Match '1998-2000 +3 +75 food, fuel, rest'
    }
}

Describe 'ConvertTo-BudgetData' {
    It 'selects a sample of rows of strings' {
        $data = Import-Csv $Clean | Where-Object year -LT 2000 | ConvertTo-BudgetData
        $data.Window, $data.SampleSize | Should -Be '1998-1999', 50
        (Import-Csv $Clean | ConvertTo-BudgetData | Invoke-KsTest).Statistic | Should -Be $Expected
    }

    It 'takes numbers, dates, hashtables and rows of prices' {
        $rows = 1, 2 | ForEach-Object { [ordered]@{ period = [datetime]"2000-0$_-01"; quantity_a = $_; quantity_b = 0.5d } }
        $prices = 1, 2 | ForEach-Object { [pscustomobject]@{ period = "2000-0$_-01"; a = 1.5; b = $_ } }
        ($rows | ConvertTo-BudgetData -Price $prices).Periods | Should -Be '2000-01-01', '2000-02-01'
    }

    It 'names the row and column of a missing value' {
        $rows = Import-Csv $Clean
        $rows[4].share_fuel = $null
        "$((Get-Streams { $rows | ConvertTo-BudgetData }).Errors)" | Should -BeLike "*row 5, column 'share_fuel'*"
        (Get-Streams { $rows | ConvertTo-BudgetData -SkipIncomplete }).Output.SampleSize | Should -Be 74
    }

    It 'says so when no row is left' {
        (Get-Streams { @() | ConvertTo-BudgetData }).Errors[0].FullyQualifiedErrorId | Should -BeLike 'EmptyTable,*'
    }
}

Describe 'Merge-BudgetGood' {
    It 'gives one data set per grouping' {
        $sets = Import-BudgetData $Clean | Merge-BudgetGood -Group @{ Basics = 'food', 'fuel'; Other = '*' }, @{ NotFood = 'fuel', 'r*' }
        $sets | ForEach-Object { "$($_.Goods)" } | Should -Be 'Basics Other', 'food NotFood'
    }
}
