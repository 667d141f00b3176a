# The analyzers and the rules of style run in the compiler, so the module's build must share this setting to reuse its work.
function Invoke-Analyzers {
    Write-Host 'Linting'
    $env:Lint = 'true'
    Invoke-QuietBuild ('build', 'RumTest.sln', '--configuration', 'Release')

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

# By folder, as loading the solution would compile it all again.
function Start-FormatCheck {
    Start-Native dotnet ('format', 'whitespace', '--folder', '--verify-no-changes', '--exclude', '**/obj', '**/bin', 'artifacts')
}

function Wait-FormatCheck {
    param([psobject] $Started)

    if ((Wait-Native $Started) -ne 0) {
        throw "The code is not formatted. Run 'dotnet format RumTest.sln'."
    }
}
