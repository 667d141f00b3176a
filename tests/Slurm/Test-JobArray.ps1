# Runs the job array of examples/slurm, cancels one task in mid-run, submits it again, and compares with a plain pipeline.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$root = Split-Path (Split-Path $PSScriptRoot)
. (Join-Path $root 'build/Commands.ps1')
Import-Module (Join-Path $root 'RumTest.psd1')

$work = [System.IO.Directory]::CreateTempSubdirectory('rumtest-slurm').FullName
$results, $replications = "$work/results", 20000
try {
    # The job scripts call pwsh, which a PowerShell that runs as a .NET tool does not put on the path.
    Set-Content "$work/pwsh" "#!/bin/sh`nexec $((Get-PowerShellCommand | Select-Object -SkipLast 1 | ForEach-Object { "'$_'" }) -join ' ') `"`$@`""
    Invoke-Native chmod ('+x', "$work/pwsh")
    $env:PATH = "${work}:$env:PATH"
    Set-Location -LiteralPath (Join-Path $root 'examples/slurm')
    $submit = '--parsable', "--output=$work/%A_%a.log"
    $sweep = 'sweep.sbatch', '-Path', $results, '-Replications', $replications

    $job = (Invoke-Native sbatch ($submit + $sweep)) -replace ';.*'
    while (-not (Get-ChildItem $results -Filter 'sweep-plan*' -ErrorAction Ignore) -and (squeue --noheader)) { Start-Sleep -Milliseconds 50 }
    $cancelled = @(squeue --noheader --array --states=RUNNING --format=%K)[0]
    Invoke-Native scancel "${job}_$cancelled"
    $null = sbatch @submit --wait "--dependency=afterany:$job" gather.sbatch -Path $results
    if ($LASTEXITCODE -eq 0) { throw 'Gathering succeeded although a task was cancelled.' }
    "Cancelled task $cancelled. $(Import-KsResult $results 3>&1 | Where-Object { $_ -is [System.Management.Automation.WarningRecord] })"

    $null = Invoke-Native sbatch ($submit + '--wait' + "--array=$cancelled" + $sweep)
    $null = Invoke-Native sbatch ($submit + ('--wait', 'gather.sbatch', '-Path', $results))
    $gathered = Import-KsResult "$results.json"
    $plain = Import-BudgetData (Join-Path $root 'examples/data/rational.csv') | Select-BudgetWindow 4, 5, 6 | Invoke-KsTest | Get-BootstrapPValue -Replications $replications
    if (Compare-Object $plain $gathered -Property Window, Statistic, PValue -SyncWindow 0) { throw 'The job array and the plain pipeline differ.' }
    "All $($gathered.Count) windows equal those of the plain pipeline."

    $job = (Invoke-Native sbatch ($submit + $sweep + ('-DataPath', "$work/absent.csv"))) -replace ';.*'
    $null = sbatch @submit --wait "--dependency=afterany:$job" gather.sbatch -Path $results
    if ($LASTEXITCODE -eq 0 -or (Test-Path "$results.json")) { throw 'Gathering gave the results of an earlier submission.' }
    'After an array that failed, gathering fails and leaves no result.'
}
catch {
    Get-Content "$work/*.log" | Out-Host
    throw
}
finally {
    Remove-Item -LiteralPath $work -Recurse -Force
}
