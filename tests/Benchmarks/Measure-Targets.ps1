# The paper's windows in one pipeline, and how time scales with households and replications.
Compare-WithYardstick "The paper's 144 windows" {
    Get-Survey 3 | Select-BudgetWindow -Length 7, 10, 15, 20 | New-PatchSet
    4, 5 | ForEach-Object { Get-Survey $_ | Select-BudgetWindow -Length 7, 10, 15 | New-PatchSet }
}

function Compare-Work([string] $Name, [scriptblock] $Work, [scriptblock] $Other) {
    $samples = foreach ($run in 1..$Runs) { [pscustomobject]@{ Own = & $Work; Other = & $Other } }
    [pscustomobject]@{
        Work = $Name; Seconds = Get-Median $samples.Own; Yardstick = Get-Median $samples.Other
        Ratio = Get-Median ($samples | ForEach-Object { $_.Own / $_.Other }) | ForEach-Object { '{0:F3}' -f $_ }
    }
}

function Measure-Window([string] $Name, [hashtable] $Bootstrap = @{}) {
    (Measure-Test (Get-SurveyWindow $Name | New-PatchSet) -Bootstrap $Bootstrap).Seconds
}

function Measure-Households([int] $Count) {
    (Measure-Test (New-SimulatedBudgetData -PeriodCount 7 -HouseholdCount $Count -IrrationalShare 0.3 | New-PatchSet)).Seconds
}

Compare-Work 'Patches over test, 5:75-99' { $survey = Get-Survey 5; (Measure-Command { $survey | New-PatchSet }).TotalSeconds } { Measure-Window '5:75-99' }
Compare-Work '20,000 households a period over 2,000' { Measure-Households 20000 } { Measure-Households 2000 }
Compare-Work '10,000 replications over 1,000, 3:75-99' { Measure-Window '3:75-99' @{ Replications = 10000 } } { Measure-Window '3:75-99' }

function Measure-Paper([scriptblock] $Run) {
    $sets = 3, 4, 5 | ForEach-Object { Get-Survey $_ }
    (Measure-Command { & $Run $sets[0] (7, 10, 15, 20); & $Run $sets[1..2] (7, 10, 15) }).TotalSeconds
}

$folders = [System.IO.Directory]::CreateTempSubdirectory('rumtest').FullName
Compare-Work 'A sweep to a folder over the pipeline, 144 windows' {
    Measure-Paper { param([object[]] $Sets, [int[]] $Length) $Sets | Invoke-KsSweep $Length -Replications $Replications -Path (Join-Path $folders (New-Guid)) }
} {
    Measure-Paper { param([object[]] $Sets, [int[]] $Length) $Sets | Select-BudgetWindow $Length | Invoke-KsTest | Get-BootstrapPValue -Replications $Replications }
}
Remove-Item -LiteralPath $folders -Recurse
