# The statistic on simulated three-good budgets that nearly all cross. The sizes rise, so the peak is that of the last.
foreach ($count in $Budgets -split ',') {
    $patches = New-SimulatedBudgetData -PeriodCount $count -HouseholdCount 500 -IrrationalShare 0.3 | New-PatchSet
    $result = $patches | Invoke-KsTest
    $row = [pscustomobject]@{
        Budgets = $count; Patches = $result.PatchCount; Pricing = $result.Pricing; Statistic = $result.Statistic
        Seconds = $result.Elapsed.TotalSeconds; PeakMB = [int] ((Get-Process -Id $PID).PeakWorkingSet64 / 1MB)
    }
    Write-Host "$row"
    $row
}
