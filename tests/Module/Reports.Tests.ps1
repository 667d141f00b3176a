BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $WarningPreference = 'SilentlyContinue'
    $Data = Import-BudgetData $Irrational | Select-BudgetWindow -To 4
    $Estimators = 'Frequency', 'Kernel', 'Series', 'ControlFunction' |
        ForEach-Object { $Data | Invoke-KsTest -Estimator $_ | Get-BootstrapPValue -Replications 200 }

    $Label = '=[a]_&%\x{<b>#$^~ą中'
    $rows = 'menu,choice,id,g', 'a b,a,1', 'a b c,b,1', 'a b,a,2', 'a b c,a,2', 'a b,b,3', 'a b c,c,3', 'a b,b,4'
    $Menus = $rows | ConvertFrom-Csv | ForEach-Object { $_.g = $Label; $_ } | ConvertTo-ChoiceData -ClusterColumn id -GroupBy g
    $MenuTest = $Menus | Invoke-KsTest | Get-BootstrapPValue -Replications 50

    $few = Import-BudgetData $Rational | Select-BudgetWindow -To 3
    $Welfare = $few | Get-WelfareBound 1 2 -Confidence 0.9 -Replications 50
    $Demand = $few | Get-DemandBound -Price 1, 1, 1 -Expenditure 100
    $Mixed = @(
        $Estimators, $MenuTest, $Welfare, $Demand | ForEach-Object { $_ }
        $MenuTest | Measure-RationalShare
        $Estimators[0] | Measure-KsTestPower -Runs 10 -Replications 20
        $Menus | Test-RevealedPreference
        $Menus | Measure-RevealedPreference
    )
    $Sweep = 3, 4 | ForEach-Object { New-SimulatedBudgetData -GoodCount $_ -PeriodCount 4 -IrrationalShare 0.5 } |
        Invoke-KsSweep -Length 3 -Replications 50

    function Get-Report([object[]] $Result, [string] $Name = 'report.md') {
        $Result | Export-KsReport "$TestDrive/$Name" -Force
        Get-Content "$TestDrive/$Name" -Raw
    }
}

Describe 'A view' {
    It 'states the options above the rows that share them' {
        $Estimators | Out-String -Width 80 |
            Should -BeLike '*frequency estimator*kernel estimator*series estimator of degree 3*control function estimator*'
        [regex]::Matches(($Sweep | Out-String -Width 80), 'Options:').Count | Should -Be 1
    }

    It 'shows a p-value of zero as less than one replication' {
        $Estimators[0].PValue | Should -Be 0
        $Estimators[0] | Out-String -Width 80 | Should -Match ' <0\.005 '
    }

    It 'speaks of menus in their own words' {
        $shown = $MenuTest | Out-String -Width 80
        $shown | Should -Match '3 alternatives, 2 menus'
        $shown | Should -Not -Match 'goods|patches'
    }

    It 'shows the window of residuals and bounds, and loses nothing at 80 columns' {
        $Estimators[0] | Get-KsResidual | Out-String -Width 80 | Should -Match '(?sm)^Window .* Contribution.*^1-4 '
        $MenuTest | Get-KsResidual | Out-String -Width 80 | Should -Match '(?m)^Window .* Contribution'
        $Demand | Out-String -Width 80 | Should -Match '(?m)^1-3 +good1'
        foreach ($result in $Estimators[3], $Welfare, $Demand[0]) {
            $result | Out-String -Width 80 | Should -Be ($result | Out-String -Width 200)
        }
    }
}

Describe 'A report' {
    It 'gives a column to the option that differs, and states the others once' {
        $text = Get-Report $Estimators
        $text | Should -Match '\| From \| To \| Estimator \| Patches \|'
        $text | Should -Match "\| Series, degree 3 \| 25 \| 1200 \| $($Estimators[2].Statistic.ToString('F3', [cultureinfo]::InvariantCulture)) \|"
        [regex]::Matches(($text -split '## Method')[0], '200 replications').Count | Should -Be 1
    }

    It 'lines up the values of tau' {
        $taus = 0.05, 0.1 | ForEach-Object { $Estimators[0] | Get-BootstrapPValue -Tau $_ -Replications 20 }
        Get-Report $taus tau.tex | Should -Match '(?s)& \$\\tau\$ &.*& 0\.05 &.*& 0\.10 &.*is 0\.05 or 0\.1\.'
    }

    It 'describes and cites only the methods that were used' {
        $method = ((Get-Report $Estimators[1]) -split '## Method')[1]
        $method | Should -Match '(?s)the median of expenditure.*Gaussian kernel.*200 replications.*Econometrica 86'
        $method | Should -Not -Match 'regression|cluster|menu|In some|Afriat|Deb'
        $method = ((Get-Report $MenuTest) -split '## Method')[1]
        $method | Should -Match '(?s)weights each menu.*wild bootstrap.*Cameron, A\. C\.'
        $method | Should -Not -Match 'budget|patch'
    }

    It 'says where a test departs from the papers, and when its sample is small' {
        $thin = New-PatchSet -Price (1, 2), (2, 1) | Invoke-KsTest -Count 6, 4, 5, 15 | Get-BootstrapPValue -Replications 20
        Get-Report $thin | Should -Match 'We depart .* by sample size and drawing from the fitted model\. .* as low as 15\.0'
        Get-Report $Estimators[1] | Should -Not -Match 'We depart'
    }

    It 'summarises the people who could have failed' {
        # Person 1 must drop one choice of two, 2 and 3 are consistent, and 4 chose only once.
        $text = Get-Report ($Menus | Measure-RevealedPreference -Index HoutmanMaks)
        $text | Should -Match '\| Houtman-Maks \| 3 \| 0\.833 \| 0\.500 \| 1\.000 \| 1\.000 \|'
        $text | Should -Match 'leaves out the 1 of 4'
        $text | Should -Not -Match 'Afriat|Kitamura'
    }

    It 'has a part for each kind in a mixed pipeline, with labels as text' {
        $page = Get-Report $Mixed mixed.html
        $page | Should -BeLike "*>Tests<*>Welfare<*>Demand<*>Rational shares<*>Size and power<*axioms<*indices<*>Method<*"
        $page | Should -Not -Match '<b>'
    }

    It 'keeps the columns of tests in a mixed CSV file, and every digit' {
        $ofTests = ((Get-Report $Estimators tests.csv) -split "`n")[0]
        $ofTests | Should -BeLike 'Window,FirstPeriod,*,TypeCount'
        $text = Get-Report $Mixed mixed.csv
        $text | Should -BeLike "$ofTests,Kind,*"
        $rows = Import-Csv "$TestDrive/mixed.csv"
        $rows.Count | Should -Be $Mixed.Count
        [double] ($rows | Where-Object Kind -EQ WelfareBound).ConfidenceUpper | Should -Be $Welfare.ConfidenceUpper
        $rows[-1].Group | Should -Be "'$Label"
    }
}

Describe 'A LaTeX report' {
    It 'has windows down and numbers of goods across' {
        $text = Get-Report $Sweep sweep.tex
        $text | Should -Match '\\label\{tab:sweep-tests\}'
        $text | Should -Match '\{3 goods\} & \\multicolumn\{2\}\{c\}\{4 goods\}'
        $statistics = ($Sweep | Where-Object Window -EQ '2-4').Statistic.ForEach{ $_.ToString('F3', [cultureinfo]::InvariantCulture) }
        $text | Should -Match "(?m)^2–4 & \d+ & $($statistics[0]) & \S+ & $($statistics[1]) & "
    }

    It 'compiles within the margins, alone and in a paper' -Skip:(-not (Get-Command pdflatex -ErrorAction Ignore)) {
        $null = Get-Report $Mixed mixed.tex
        $null = Get-Report $Sweep sweep.tex
        Set-Content "$TestDrive/paper.tex" @(
            '\documentclass{article}\usepackage{booktabs}\begin{document}'
            '\input{sweep}\RumTestMethod\par\RumTestReferences\end{document}'
        )
        Push-Location $TestDrive
        try {
            foreach ($name in 'mixed', 'paper') {
                $log = pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape "$name.tex"
                $LASTEXITCODE | Should -Be 0 -Because "$log"
                $log -match 'Overfull|too large' | Should -BeNullOrEmpty
            }
        }
        finally {
            Pop-Location
        }
    }
}
