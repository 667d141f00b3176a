# Gathers the windows that Invoke-Shard.ps1 asks for now into one result file and a report, beside the sweep's folder.
# While any is missing it fails, and leaves neither file.
# Other arguments go to Invoke-Shard.ps1. Without any, it takes those of the task that started last.
param([string] $Path = 'results')

$ErrorActionPreference = 'Stop'
$Path = $Path.TrimEnd('/')
foreach ($earlier in "$Path.json", "$Path.html") {
    if (Test-Path -LiteralPath $earlier) {
        Remove-Item -LiteralPath $earlier -Force
    }
}

$sweepArguments = $args
if ($args.Count -eq 0) {
    if (-not (Test-Path -LiteralPath "$Path.arguments.xml")) {
        throw "The last task for '$Path' did not start. See its log, and submit the job array again."
    }

    $sweepArguments = Import-Clixml -LiteralPath "$Path.arguments.xml"
}

# It goes on after a missing window, so as to name them all.
$results = & (Join-Path $PSScriptRoot 'Invoke-Shard.ps1') -Path $Path -StoredOnly @sweepArguments -ErrorAction Continue
if (-not $? -or -not $results) {
    throw 'The sweep of the present data and options is not finished. Submit the job array again.'
}

$results | Export-KsResult "$Path.json" -Force
$results | Export-KsReport "$Path.html" -Force
$results
