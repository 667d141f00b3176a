BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $data = Import-BudgetData $Irrational | Select-BudgetWindow -To 4

    # The texts of the picture of what is piped in.
    function Get-PlotText {
        $path = Join-Path $TestDrive "$(New-Guid).svg"
        $input | Export-KsPlot $path -ErrorAction Stop
        ([xml] (Get-Content -LiteralPath $path -Raw)).GetElementsByTagName('text').InnerText
    }

    function New-Menus([string] $Name) {
        "$Name,30", 'b,10' | ConvertFrom-Csv -Header choice, count |
            Select-Object choice, count, @{ Name = 'menu'; Expression = { "$Name b" } } | ConvertTo-ChoiceData
    }
}

Describe 'Export-KsPlot' {
    It 'shows the share of households below each crossing budget, as the patches count them' {
        $patches = ($data | New-PatchSet).Patches
        $expected = foreach ($own in $data.Periods) {
            foreach ($other in @($data.Periods) -ne $own) {
                $below = $patches | Where-Object { $_.Period -eq $own -and $_.Below -contains $other }
                '{0:0}' -f (($below | Measure-Object Households -Sum).Sum / 3)
            }
        }

        # The headings come first, and then each row starts with its period.
        $cells = @($data | Get-PlotText) -match '^\d+$' | Select-Object -Skip 4
        0..15 | Where-Object { $_ % 4 } | ForEach-Object { $cells[$_] } | Should -Be $expected
    }

    It 'marks only the budgets that cross' {
        $texts = New-PatchSet -Price (1, 2, 3, 4), (4, 3, 2, 1), (9, 9, 9, 9) -WarningAction Ignore | Get-PlotText
        @($texts -eq [char] 0xD7).Count | Should -Be 2
        "$texts" | Should -BeLike '*1 of 3 pairs*'
    }

    It 'shows the shares chosen from menus' {
        (New-Menus 'a' | Get-PlotText) -match '^\d+$' | Should -Be '75', '25'
    }

    It 'draws one result, and the distribution only where it was kept' {
        $test = $data | Invoke-KsTest
        "$($test | Get-PlotText)" | Should -BeLike 'Estimated against fitted*Where the misfit is*'
        "$($test | Get-PlotText)" | Should -Not -BeLike '*Bootstrap*'
        "$($test | Get-BootstrapPValue -Bound None -Replications 19 | Get-PlotText)" | Should -BeLike '*Bootstrap distribution*'
    }

    It 'puts every other kind of result on one sheet' {
        $texts = @(
            $data | Invoke-KsSweep -Length 3 -Replications 19
            $data | Get-DemandBound -Price 0.8, 1, 1.3 -Expenditure 100
            $data | Get-WelfareBound -Period 2 -Than 1
            $data | Measure-RationalShare
            New-PatchSet -Price (1, 2), (2, 1) |
                Measure-KsTestPower -Probability 0.6, 0.4, 0.6, 0.4 -SampleSize 100, 200 -Runs 3 -Replications 19
            Import-BudgetData (Join-Path $Root 'examples/data/laboratory.csv') | Measure-RevealedPreference
        ) 3>$null | Get-PlotText
        "$texts" | Should -BeLike 'p-value by window*on welfare*on demand*Rational share*Power*Sample size*Afriat*'
    }

    It 'keeps labels as text, on an axis too' {
        $rows = Import-Csv $Irrational | Where-Object period -LE 3
        $rows | ForEach-Object { $_.period = "<b>^{$($_.period)}_{&" }
        $rows | ConvertTo-BudgetData | Select-BudgetWindow -Length 2 | Invoke-KsTest | Get-PlotText | Should -Contain '<b>^{1}_{&'
    }

    It 'writes a PDF with its font, and names the letters that the font lacks' {
        $streams = Get-Streams { New-Menus "caf`u{E9}`u{20AC}`u{416}`u{4E2D}" | Export-KsPlot "$TestDrive/menus.pdf" }
        "$($streams.Warnings)" | Should -Match "lacks '. U\+4E2D', so"
        $file = [System.IO.File]::ReadAllText("$TestDrive/menus.pdf", [System.Text.Encoding]::Latin1)
        $file | Should -Match '(?s)^%PDF.*/FontFile2 .*> <0416> endbfchar'
        $file | Should -Not -Match 'Helvetica'
    }

    It 'writes nothing under -WhatIf, over a file, or for what it cannot draw' {
        $path = "$TestDrive/kept.svg"
        $data | Export-KsPlot $path -WhatIf
        { 'text' | Export-KsPlot $path -ErrorAction Stop } | Should -Throw -ErrorId 'UnexpectedInput*'
        { @($data) * 13 | Export-KsPlot $path -ErrorAction Stop } | Should -Throw -ErrorId 'TooManyPictures*'
        { $data | Export-KsPlot "$TestDrive/kept.png" } | Should -Throw -ErrorId 'UnknownPlotFormat*'
        Test-Path "$TestDrive/kept.*" | Should -BeFalse
        Set-Content $path 'mine'
        { $data | Export-KsPlot $path } | Should -Throw -ErrorId 'FileExists*'
        Get-Content $path | Should -Be 'mine'
    }
}
