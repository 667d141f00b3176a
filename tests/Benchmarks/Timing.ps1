function Assert-OutsideData {
    if (-not $Data) {
        throw 'The benchmark needs the survey. Give -Data, or RUMTEST_DATA, the folder that holds its fes folder.'
    }
}

# Every run reads the survey again, so that no run profits from the resamples that another one stored.
function Get-Survey([int] $Goods) {
    Import-BudgetData (Join-Path $Data 'fes') -Goods $Goods
}

function Get-SurveyWindow([string] $Name) {
    $goods, $first, $last = $Name -split '[:-]'
    Get-Survey $goods | Select-BudgetWindow -From $first -To $last
}

function Get-Median([double[]] $Value) {
    ($Value | Sort-Object)[[math]::Floor($Value.Count / 2)]
}

function Measure-Test([object[]] $Patches, [hashtable] $Test = @{}, [hashtable] $Bootstrap = @{}) {
    $bootstrapOptions = @{ Replications = $Replications }
    $Bootstrap.Keys | ForEach-Object { $bootstrapOptions[$_] = $Bootstrap[$_] }
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $results = $Patches | Invoke-KsTest @Test | Get-BootstrapPValue @bootstrapOptions
    [pscustomobject]@{ Seconds = $clock.Elapsed.TotalSeconds; Results = $results }
}

function Measure-Yardstick([object[]] $Patches) {
    $times = foreach ($set in $Patches) {
        $output = & $Yardstick $set.GoodCount $set.FirstPeriod $set.LastPeriod $Replications
        if ("$output" -notmatch 'seconds=([\d.]+)') {
            throw "The yardstick printed no seconds=N, but '$output'."
        }

        [double] $Matches[1]
    }

    ($times | Measure-Object -Sum).Sum
}

# Times the patch sets that a script block makes, taking turns with the yardstick.
function Compare-WithYardstick([string] $Name, [scriptblock] $NewPatches) {
    $samples = foreach ($run in 1..$Runs) {
        $patches = & $NewPatches
        $own = Measure-Test $patches
        [pscustomobject]@{ Own = $own; Other = if ($Yardstick) { Measure-Yardstick $patches } else { [double]::NaN } }
    }

    $row = [ordered]@{ Work = $Name; MeanP = ($samples[0].Own.Results.PValue | Measure-Object -Average).Average; Seconds = Get-Median $samples.Own.Seconds; Yardstick = $null; Ratio = $null }
    if ($Yardstick) {
        $row.Yardstick = Get-Median $samples.Other
        $row.Ratio = Get-Median ($samples | ForEach-Object { $_.Own.Seconds / $_.Other }) | ForEach-Object { '{0:F3}' -f $_ }
    }

    [pscustomobject] $row
}
