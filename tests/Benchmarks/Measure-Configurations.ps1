# The paper's three configurations beside the default. A run that is cut off is scaled up from the replications that it finished.
$configurations = @('Graph', 'Both'), @('Heuristic', 'Upper'), @('Heuristic', 'None'), @('Mip', 'None')
foreach ($name in '3:75-81', '3:75-84', '3:75-89') {
    $graphSeconds = $null
    foreach ($configuration in $configurations) {
        $patches = Get-SurveyWindow $name | New-PatchSet
        $run = Measure-Test $patches @{ Pricing = $configuration[0] } @{ Bound = $configuration[1]; Tightening = 'Sampled'; TimeLimit = $TimeLimit; WarningAction = 'Ignore' }
        $seconds = $run.Seconds * $Replications / [math]::Max(1, $run.Results.Completed)
        $graphSeconds ??= $seconds
        [pscustomobject]@{
            Window = $name; Pricing = $configuration[0]; Bound = $configuration[1]; Completed = $run.Results.Completed
            PValue = $run.Results.PValue; Seconds = $seconds; OverGraph = $seconds / $graphSeconds
        }
    }
}
