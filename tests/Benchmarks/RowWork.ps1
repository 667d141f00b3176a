# What the two halves of a row's name stand for.
function Get-RowData([string] $Source) {
    $kind, $part = $Source -split '-'
    switch -Regex ($Source) {
        '^sim-\d+-\d+-[\d.]+$' {
            New-SimulatedBudgetData -PeriodCount $part[0] -GoodCount $part[1] -IrrationalShare $part[2] -Seed $Seed
        }
        '^(survey|deflated)-\d+-\d+-\d+$' {
            $prefix = $kind -eq 'deflated' ? @{ Prefix = 'DKSQ' } : @{}
            Import-BudgetData (Join-Path $Data 'fes') -Goods $part[0] @prefix | Select-BudgetWindow -From $part[1] -To $part[2]
        }
        '^pairs-\d+$' { New-PairData $part }
        '^domains$' { Import-ChoiceData (Join-Path $Data 'menus/mms-domains.csv') -GroupBy domain }
        default { throw "'$Source' names no data. See Get-Help tests/Benchmarks/Invoke-Benchmark.ps1." }
    }
}

function Use-TemporaryFile([scriptblock] $Action) {
    $path = Join-Path ([System.IO.Path]::GetTempPath()) "rumtest-$(New-Guid).csv"
    try {
        & $Action $path
    }
    finally {
        Remove-Item -LiteralPath $path -ErrorAction Ignore
    }
}

# A hundred choices from each pair of alternatives.
function New-PairData([int] $Alternatives) {
    $random = [random]::new($Seed)
    $lines = foreach ($a in 2..$Alternatives) {
        foreach ($b in 1..($a - 1)) {
            $first = $random.Next(20, 81)
            "$a $b,$a,$first", "$a $b,$b,$(100 - $first)"
        }
    }

    Use-TemporaryFile {
        param([string] $Path)
        'menu,choice,count', $lines | Set-Content -LiteralPath $Path
        Import-ChoiceData $Path
    }
}

# The prices of a period over its median expenditure.
function Get-BudgetPlane([psobject] $Subject, [int] $Index) {
    $households = Use-TemporaryFile {
        param([string] $Path)
        $Subject | Select-BudgetWindow -Period $Subject.Periods[$Index] | Export-BudgetData $Path
        Import-Csv -LiteralPath $Path
    }

    $expenditure = Get-Median $households.expenditure
    $Subject.Goods | ForEach-Object { [double] $households[0]."price_$_" / $expenditure }
}

# Halfway between two budgets in the middle, so that the new one crosses many.
function Get-CrossingPrice([psobject] $Subject) {
    $first = Get-BudgetPlane $Subject ([math]::Floor($Subject.PeriodCount * 0.35))
    $second = Get-BudgetPlane $Subject ([math]::Floor($Subject.PeriodCount * 0.55))
    0..($Subject.GoodCount - 1) | ForEach-Object { ($first[$_] + $second[$_]) / 2 }
}

function Invoke-RowWork([string] $Work, [psobject] $Subject, [int] $Count, [double[]] $Price) {
    switch ($Work) {
        'test' { $Subject | Invoke-KsTest | Get-BootstrapPValue -Replications $Count -Seed $Seed }
        'warp' { $Subject | Invoke-KsTest -Axiom Warp | Get-BootstrapPValue -Replications $Count -Seed $Seed }
        'statistic' { $Subject | Invoke-KsTest }
        'share' { $Subject | Measure-RationalShare }
        'demand' { $Subject | Get-DemandBound $Price 1 }
        'welfare' {
            $middle = [math]::Floor($Subject.PeriodCount / 2)
            $Subject | Get-WelfareBound $Subject.Periods[$middle - 1] $Subject.Periods[$middle]
        }
        default { throw "'$Work' names no work. See Get-Help tests/Benchmarks/Invoke-Benchmark.ps1." }
    }
}

# The numbers that two builds must agree on.
function Get-RowValues([string] $Work, [object[]] $Results) {
    switch ($Work) {
        { $_ -in 'test', 'warp' } { @{ Values = @($Results.Statistic); PValues = @($Results.PValue) } }
        'statistic' { @{ Values = @($Results.Statistic) } }
        'share' { @{ Values = @($Results.Share) } }
        'demand' { @{ Values = @($Results.UpperShare) + @($Results.LowerShare) } }
        'welfare' { @{ Values = $Results.Upper, $Results.Lower, $Results.Statistic } }
    }
}
