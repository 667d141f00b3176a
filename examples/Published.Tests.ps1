<#
.SYNOPSIS
Checks with Pester that your data still give the numbers that you published.

.DESCRIPTION
Save the results once, with Export-KsResult. This then computes each of them again, from the data and with the options
stored in that file, and compares.

.EXAMPLE
$container = New-PesterContainer -Path ./Published.Tests.ps1 -Data @{
    ResultPath = './table2.json'
    ReadData   = { Import-BudgetData ./survey.dta -SpendingColumn x_* -PricePath ./cpi.csv }
}
Invoke-Pester -Container $container -Output Detailed
#>
param(
    [string] $ResultPath = (Join-Path $PSScriptRoot 'data/pinned-results.json'),

    # Gives the whole data set, or several.
    [scriptblock] $ReadData = { Import-BudgetData -LiteralPath (Join-Path $PSScriptRoot 'data/rational.csv') }
)

BeforeDiscovery {
    if (-not (Get-Module RumTest)) {
        Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
    }

    $published = Import-KsResult -LiteralPath $ResultPath -ErrorAction Stop | ForEach-Object { @{ Name = "$_"; Pinned = $_ } }
}

BeforeAll { $dataSets = & $ReadData }

Describe '<Name>' -ForEach $published {
    BeforeAll {
        $window = $dataSets | Where-Object { "$($_.Goods)" -eq "$($Pinned.Goods)" } | Select-Object -First 1 | Select-BudgetWindow -Period $Pinned.Periods
        $test = $window | New-PatchSet -Model $Pinned.Model -Quantile ($Pinned.Quantile ?? 0.5) -TieTolerance $Pinned.TieTolerance -MaxPatches ([int]::MaxValue) |
            Invoke-KsTest -Estimator $Pinned.Estimator -Degree ($Pinned.Degree ?? 3) -Weighting $Pinned.Weighting -Pricing $Pinned.Pricing
    }

    It 'comes from the same data' { $test.DataHash | Should -Be $Pinned.DataHash }

    It 'has the same statistic' { [math]::Abs($test.Statistic - $Pinned.Statistic) | Should -BeLessThan 1e-6 }

    It 'passes an independent check' { $test | Test-KsResult | Should -BeTrue }

    It 'has the same p-value' -Skip:($null -eq $Pinned.PValue) {
        $again = $test | Get-BootstrapPValue -Replications $Pinned.Replications -Seed $Pinned.Seed -Tau $Pinned.Tau -Tightening $Pinned.Tightening -Resampling $Pinned.Resampling
        $again.PValue | Should -Be $Pinned.PValue
    }
}
