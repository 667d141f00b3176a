function Build-Module {
    Write-Host 'Building the module'
    $stage = 'artifacts/module'
    Remove-Item -LiteralPath $stage -Recurse -Force -ErrorAction Ignore
    $quiet = '--configuration', 'Release', '--verbosity', 'quiet', '--nologo', '--tl:off'
    Invoke-Native dotnet (@('publish', 'src/RumTest.Engine', '--use-current-runtime', '--no-self-contained', '--output', "$stage/engine") + $quiet)
    foreach ($project in 'RumTest.Loader', 'RumTest.PowerShell') {
        Invoke-Native dotnet (@('publish', "src/$project", '--output', "artifacts/$project") + $quiet)
        Copy-Item -LiteralPath "artifacts/$project/$project.dll" -Destination $stage
    }

    Remove-Item -LiteralPath 'module/bin' -Recurse -Force -ErrorAction Ignore
    if (Test-Path -LiteralPath 'module/bin') {
        throw 'module/bin is in use. Close every PowerShell that has imported RumTest, and build again.'
    }

    Move-Item -LiteralPath $stage -Destination 'module/bin'
}
