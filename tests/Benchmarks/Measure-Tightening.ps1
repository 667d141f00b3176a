# Rejection rates at the 5% level on the boundary of the cone (pi1, pi3, pi5) and outside it (pi2, pi4, pi6), 10,000 runs each.
$design = Import-Csv (Join-Path $PSScriptRoot '../reference/monte-carlo-design.csv')
$patches = New-PatchSet -Price (0.5, 0.25, 0.25), (0.25, 0.5, 0.25), (0.25, 0.25, 0.5)
foreach ($population in 'pi1', 'pi3', 'pi5', 'pi2', 'pi4', 'pi6') {
    $row = [ordered]@{ Population = $population }
    foreach ($tightening in 'Exact', 'Sampled') {
        # Sampled tightening depends on the seed, so ten are averaged.
        1..10 | ForEach-Object { $patches | Measure-KsTestPower -Probability $design.$population -SampleSize 100, 1000 -Runs 1000 -Tightening $tightening -Seed $_ } |
            Group-Object SampleSize | ForEach-Object { $row["$tightening $($_.Name)"] = '{0:F3}' -f ($_.Group.RejectionRate | Measure-Object -Average).Average }
    }

    [pscustomobject] $row
}
