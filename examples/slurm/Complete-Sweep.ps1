# Gathers a sweep's folder into one result file and a report, beside the folder. It fails while windows are missing.
param([string] $Path = 'results')

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../RumTest.psd1')

$results = Import-KsResult -LiteralPath $Path -WarningVariable warnings
if ($warnings -match 'windows are missing') {
    throw 'The sweep is not finished. Submit the job array again.'
}

$results | Export-KsResult "$Path.json" -Force
$results | Export-KsReport "$Path.html" -Force
$results
