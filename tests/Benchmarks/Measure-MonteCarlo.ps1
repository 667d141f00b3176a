# Every cell of Kitamura and Stoye's table III under both tightenings. Z is the gap over the sampling error of both runs.
$reference = Join-Path $PSScriptRoot '../reference'
$design = Import-Csv (Join-Path $reference 'monte-carlo-design.csv')
$patches = New-PatchSet -Price (0.5, 0.25, 0.25), (0.25, 0.5, 0.25), (0.25, 0.25, 0.5)
foreach ($tightening in 'Exact', 'Sampled') {
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $seed = 0
    $gaps = foreach ($row in Import-Csv (Join-Path $reference 'monte-carlo-rejections.csv')) {
        foreach ($cell in $row.PSObject.Properties | Where-Object Name -Like 'w*') {
            $weight = [double] $cell.Name.Substring(1)
            $mixed = $design | ForEach-Object { (1 - $weight) * $_.pi0 + $weight * $_.($row.towards) }
            $rate = ($patches | Measure-KsTestPower -Probability $mixed -SampleSize $row.Nj -Tightening $tightening -Seed (++$seed)).RejectionRate
            $pooled = ($rate + $cell.Value) / 2
            [pscustomobject]@{ Gap = $rate - $cell.Value; Z = ($rate - $cell.Value) / [math]::Max(1e-9, [math]::Sqrt(2 * $pooled * (1 - $pooled) / 500)) }
        }
    }

    [pscustomobject]@{
        Tightening = $tightening; Cells = $gaps.Count; Seconds = $clock.Elapsed.TotalSeconds; MeanGap = '{0:F4}' -f ($gaps.Gap | Measure-Object -Average).Average
        LargestGap = '{0:F3}' -f ($gaps.Gap | ForEach-Object { [math]::Abs($_) } | Measure-Object -Maximum).Maximum
        PastTwoErrors = @($gaps | Where-Object { [math]::Abs($_.Z) -gt 2 }).Count; LargestZ = ($gaps.Z | ForEach-Object { [math]::Abs($_) } | Measure-Object -Maximum).Maximum
    }
}
