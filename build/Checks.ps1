function Invoke-Lint {
    Write-Host 'Linting'
    Invoke-Native dotnet ('build', 'RumTest.sln', '--configuration', 'Release', '--verbosity', 'quiet', '--nologo', '--tl:off', '-p:Lint=true', '--no-incremental')
    Invoke-Native dotnet ('format', 'RumTest.sln', '--verify-no-changes', '--no-restore')

    $scripts = Get-ChildItem -Recurse -File -Include '*.ps1', '*.psm1', '*.psd1' |
        Where-Object { (Resolve-Path -LiteralPath $_.FullName -Relative) -notmatch '[\\/](bin|obj|artifacts)[\\/]' }
    $problems = foreach ($script in $scripts) {
        $errors = $null
        $null = [System.Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
        $errors | ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" }
    }

    if ($problems) {
        throw ($problems -join "`n")
    }
}

function Invoke-EngineTests {
    $report = 'artifacts/engine-tests.xml'
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    dotnet 'tests/RumTest.Engine.Tests/bin/Release/net10.0/RumTest.Engine.Tests.dll' -noLogo -result-xml $report | Out-Host
    $crashed = $LASTEXITCODE -ne 0
    $run = ([xml] (Get-Content -LiteralPath $report -Raw)).assemblies.assembly
    [pscustomobject]@{ Passed = [int] $run.passed; Failed = [math]::Max([int] $run.failed, [int] $crashed); Skipped = [int] $run.skipped }
}

function Get-PesterPath {
    Invoke-Native dotnet ('restore', 'build/Tools.proj', '--verbosity', 'quiet') | Out-Host
    $folder = Invoke-Native dotnet ('msbuild', 'build/Tools.proj', '-getProperty:PesterFolder')
    (Get-ChildItem -LiteralPath $folder -Recurse -Filter 'Pester.psd1' | Select-Object -First 1).FullName
}

function Invoke-ModuleTests {
    $report = 'artifacts/module-tests.json'
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    Invoke-Script 'tests/Module/Invoke-Pester.ps1' ((Get-PesterPath), $report) | Out-Host
    Get-Content -LiteralPath $report -Raw | ConvertFrom-Json
}

function Invoke-AllTests {
    $runs = @(Invoke-EngineTests; Invoke-ModuleTests)
    $passed, $failed, $skipped = ($runs | Measure-Object -Property Passed, Failed, Skipped -Sum).Sum
    Write-Host "$passed passed, $failed failed, $skipped skipped"
    if ($failed -gt 0 -or $runs.Passed -contains 0) {
        exit 1
    }
}
