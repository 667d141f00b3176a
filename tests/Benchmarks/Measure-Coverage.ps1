# How often the bounds' confidence intervals cover the true ends, as the table of docs/size-and-power.md.
$arguments = 'coverage', (Join-Path $Data 'fes'), 500
dotnet run --project (Join-Path $PSScriptRoot '../RumTest.SizeStudy') --configuration Release -- @arguments | Out-Host
if ($LASTEXITCODE -ne 0) {
    throw "The coverage study failed with exit code $LASTEXITCODE."
}
