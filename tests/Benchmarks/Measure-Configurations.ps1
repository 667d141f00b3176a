# The paper's three configurations beside the default. Where a run is cut off, its bootstrap is scaled up from what it finished.
$configurations = @('Graph', 'Both'), @('Heuristic', 'Upper'), @('Heuristic', 'None'), @('Mip', 'None')
foreach ($name in '3:75-81', '3:75-84', '3:75-89') {
    $graphSeconds = $null
    foreach ($configuration in $configurations) {
        $patches = Get-SurveyWindow $name | New-PatchSet
        $test = $patches | Invoke-KsTest -Pricing $configuration[0]
        $run = $test | Get-BootstrapPValue -Replications $Replications -Bound $configuration[1] -Tightening Sampled -TimeLimit $TimeLimit -WarningAction Ignore
        $seconds = $test.Elapsed.TotalSeconds + ($run.Elapsed - $test.Elapsed).TotalSeconds * $Replications / [math]::Max(1, $run.Completed)
        $graphSeconds ??= $seconds
        [pscustomobject]@{
            Window = $name; Pricing = $configuration[0]; Bound = $configuration[1]; Completed = $run.Completed
            PValue = $run.PValue; Seconds = $seconds; OverGraph = $seconds / $graphSeconds
        }
    }
}
