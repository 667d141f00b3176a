# What the two halves of a row's name stand for.
function Get-RowData([string] $Source) {
    $kind, $part = $Source -split '-'
    switch -Regex ($Source) {
        '^sim-\d+-\d+-[\d.]+(-\d+)?$' {
            $size = $part[3] ? @{ HouseholdCount = $part[3] } : @{}
            New-SimulatedBudgetData -PeriodCount $part[0] -GoodCount $part[1] -IrrationalShare $part[2] -Seed $Seed @size
        }
        '^(survey|deflated)-\d+-\d+-\d+$' {
            $prefix = $kind -eq 'deflated' ? @{ Prefix = 'DKSQ' } : @{}
            Import-BudgetData (Join-Path $Data 'fes') -Goods $part[0] @prefix | Select-BudgetWindow -From $part[1] -To $part[2]
        }
        '^pairs-\d+$' { New-PairData $part }
        '^menus-(pairs|sparse|all)-\d+-[\d.]+$' { New-MenuData $part[0] $part[1] $part[2] }
        '^menus-(ties|oneof)-\d+-[\d.]+$' { New-SetData $part[0] $part[1] $part[2] }
        '^menus-joined-\d+-[\d.]+$' { New-JoinedData $part[1] $part[2] }
        '^file-' { Import-ChoiceData (Join-Path $PSScriptRoot "../fixtures/designs/$($part -join '-').csv") }
        '^domains$' { Import-ChoiceData (Join-Path $Data 'menus/mms-domains.csv') -GroupBy domain }
        '^hotel$' { (Import-ChoiceData (Join-Path $Data 'menus/hotels.csv') -GroupBy hotel)[0] }
        '^regenwetter$' { Import-ChoiceData (Join-Path $Data 'menus/regenwetter-ties.csv') -GroupBy participant, gambles -SeveralChosen Tied }
        '^drs$' {
            # The last two rows are the large menu, which is the one to predict.
            Import-KsTable (Join-Path $Data 'menus/drs-default.csv') | Select-Object -SkipLast 2 | ConvertTo-ChoiceData -SeveralChosen OneOf
        }
        '^hixdata$' {
            $columns = @{ ShareColumn = 's*'; PriceColumn = 'p*'; LogPrice = $true; ExpenditureColumn = 'log_y'; LogExpenditure = $true }
            Import-BudgetData (Join-Path $Data 'outside/hixdata.rda') @columns -PeriodFromPrices
        }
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

    Import-Tally $lines
}

# All pairs; three menus for each alternative, of 2 to 4; or every menu.
function Get-Menus([string] $Family, [int] $Alternatives, [random] $Random) {
    $all = 1..$Alternatives
    switch ($Family) {
        'pairs' { foreach ($a in 2..$Alternatives) { 1..($a - 1) | ForEach-Object { "$_ $a" } } }
        'sparse' {
            foreach ($a in $all * 3) {
                $others = $all -ne $a | Sort-Object { $Random.Next() } | Select-Object -First $Random.Next(1, 4)
                (@($others) + $a | Sort-Object) -join ' '
            }
        }
        'all' { 1..((1 -shl $Alternatives) - 1) | ForEach-Object { $bits = $_; $all.Where({ $bits -band (1 -shl ($_ - 1)) }) -join ' ' } }
    }
}

# A hundred choices from each menu. The rational choose by logit, and the others all take one arbitrary alternative.
function Get-Choices([string] $Family, [int] $Alternatives, [double] $IrrationalShare, [int] $PerMenu = 100) {
    $random = [random]::new($Seed)
    $appeal = 0..$Alternatives | ForEach-Object { [math]::Exp(4 * $random.NextDouble()) }
    foreach ($menu in (Get-Menus $Family $Alternatives $random) -match ' ' | Select-Object -Unique) {
        [int[]] $members = $menu -split ' '
        $arbitrary = $members[$random.Next($members.Count)]
        $total = ($appeal[$members] | Measure-Object -Sum).Sum
        foreach ($choice in 1..$PerMenu) {
            $left = $total * $random.NextDouble()
            foreach ($best in $members) {
                $left -= $appeal[$best]
                if ($left -le 0) { break }
            }

            @{ Menu = $menu; Members = $members; Choice = $random.NextDouble() -lt $IrrationalShare ? $arbitrary : $best }
        }
    }
}

function New-MenuData([string] $Family, [int] $Alternatives, [double] $IrrationalShare) {
    Import-Tally (Get-Choices $Family $Alternatives $IrrationalShare | ForEach-Object { "$($_.Menu),$($_.Choice),1" })
}

# Under ties, a tenth of those who meet a pair are indifferent. Under oneof, a sparse menu shows only whether its first was chosen.
function New-SetData([string] $Kind, [int] $Alternatives, [double] $IrrationalShare) {
    $random = [random]::new($Seed + 1)
    $lines = foreach ($row in Get-Choices ($Kind -eq 'ties' ? 'pairs' : 'sparse') $Alternatives $IrrationalShare) {
        $first, $others = $row.Members
        $isSet = $Kind -eq 'ties' ? $random.NextDouble() -lt 0.1 : $row.Choice -ne $first
        $set = $Kind -eq 'ties' ? $row.Menu : "$others"
        "$($row.Menu),$($isSet ? $set : $row.Choice),1"
    }

    Import-Tally $lines @{ SeveralChosen = $Kind -eq 'ties' ? 'Tied' : 'OneOf' }
}

# Two groups from one population, each with all pairs.
function New-JoinedData([int] $Alternatives, [double] $IrrationalShare) {
    $count = 0
    $lines = Get-Choices 'pairs' $Alternatives $IrrationalShare 200 | ForEach-Object { "$($_.Menu),$($_.Choice),1,$($count++ % 2)" }
    Import-Tally $lines @{ GroupBy = 'group' } | Join-KsGroup
}

function Import-Tally([string[]] $Lines, [hashtable] $Options = @{}) {
    Use-TemporaryFile {
        param([string] $Path)
        ($Options.GroupBy ? 'menu,choice,count,group' : 'menu,choice,count'), $Lines | Set-Content -LiteralPath $Path
        Import-ChoiceData $Path @Options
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

# Every alternative but the last.
function Get-NewMenu([psobject] $Subject) {
    $Subject.Alternatives | Select-Object -SkipLast 1
}

function Invoke-RowWork([string] $Work, [psobject] $Subject, [int] $Count, [double[]] $Price) {
    switch ($Work) {
        'test' { $Subject | Invoke-KsTest | Get-BootstrapPValue -Replications $Count -Seed $Seed }
        'warp' { $Subject | Invoke-KsTest -Axiom Warp | Get-BootstrapPValue -Replications $Count -Seed $Seed }
        'statistic' { $Subject | Invoke-KsTest }
        'share' { $Subject | Measure-RationalShare }
        'demand' { $Subject | Get-DemandBound $Price 1 }
        'interval' { $Subject | Get-DemandBound $Price 1 -Confidence 0.95 -Replications $Count -Seed $Seed }
        'welfare' {
            $middle = [math]::Floor($Subject.PeriodCount / 2)
            $Subject | Get-WelfareBound $Subject.Periods[$middle - 1] $Subject.Periods[$middle]
        }
        'cycles' { $Subject | Invoke-CycleTest -Replications $Count -Seed $Seed }
        'twocycles' { $Subject | Invoke-CycleTest -MaxLength 2 -Replications $Count -Seed $Seed }
        'choice' { $Subject | Get-ChoiceBound (Get-NewMenu $Subject) }
        'choices' { $Subject | Get-ChoiceBound (Get-NewMenu $Subject) -Confidence 0.95 -Replications $Count -Seed $Seed }
        'grand' { $Subject | Get-ChoiceBound $Subject.Alternatives }
        default { throw "'$Work' names no work. See Get-Help tests/Benchmarks/Invoke-Benchmark.ps1." }
    }
}

# The numbers that two builds must agree on.
function Get-RowValues([string] $Work, [object[]] $Results) {
    switch ($Work) {
        { $_ -in 'test', 'warp', 'cycles', 'twocycles' } { @{ Values = @($Results.Statistic); PValues = @($Results.PValue) } }
        'statistic' { @{ Values = @($Results.Statistic) } }
        'share' { @{ Values = @($Results.Share) } }
        'demand' { @{ Values = @($Results.UpperShare) + @($Results.LowerShare) } }
        'interval' { @{ Values = @($Results.UpperShare); PValues = @($Results.ConfidenceLower) + @($Results.ConfidenceUpper) } }
        { $_ -in 'choice', 'choices', 'grand' } { @{ Values = @($Results.Upper) + @($Results.Lower) } }
        'welfare' { @{ Values = $Results.Upper, $Results.Lower, $Results.Statistic } }
    }
}
