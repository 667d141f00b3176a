BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Pipeline = "(Import-BudgetData '$Rational' | Select-BudgetWindow -To 5 | Invoke-KsTest -Pricing Mip | Get-BootstrapPValue -Replications 20).PValue"
    $Expected = "$(& ([scriptblock]::Create($Pipeline)))"
}

Describe 'The module works' {
    It 'in parallel runspaces that all import it at once' {
        Invoke-Fresh "1..4 | ForEach-Object -Parallel { Import-Module '$Manifest'; `"`$($Pipeline)`" }" | Should -Be (@($Expected) * 4)
    }

    It 'from a read-only folder with spaces in its path, to which it writes nothing' {
        $copy = Copy-Module 'read only (1)'
        $files = Get-ChildItem -LiteralPath (Split-Path $copy) -Recurse
        $files | Where-Object { -not $_.PSIsContainer } | ForEach-Object { $_.IsReadOnly = $true }
        try {
            Invoke-Fresh "Import-Module '$copy'; `"`$($Pipeline)`"" | Should -Be $Expected
            (Get-ChildItem -LiteralPath (Split-Path $copy) -Recurse).FullName | Should -Be $files.FullName
        }
        finally { $files | Where-Object { -not $_.PSIsContainer } | ForEach-Object { $_.IsReadOnly = $false } }
    }

    It 'beside another version of CsvHelper, which it leaves alone' {
        if (-not $env:RUMTEST_OTHER_CSVHELPER) { Set-ItResult -Skipped -Because 'build.ps1 downloads that version' }
        Invoke-Fresh "Add-Type -LiteralPath '$env:RUMTEST_OTHER_CSVHELPER'; Import-Module '$Manifest'; `"`$($Pipeline)`"; [CsvHelper.CsvParser].Assembly.GetName().Version.Major" |
            Should -Be $Expected, 30
    }

    It 'after it is removed and imported again' {
        Invoke-Fresh "Import-Module '$Manifest'; Remove-Module RumTest; Import-Module '$Manifest'; Import-Module '$Manifest' -Force; `"`$($Pipeline)`"" | Should -Be $Expected
    }
}

Describe 'The manifest' {
    It 'names the PowerShell that it needs, which an older one then reports' {
        (Test-ModuleManifest $Manifest).PowerShellVersion | Should -Be '7.4'
    }

    It 'has the version of the engine and the citation' {
        $version = "$((Get-Module RumTest).Version)"
        (New-SimulatedBudgetData | Invoke-KsTest).ModuleVersion | Should -Be $version
        Get-Content -LiteralPath (Join-Path $Root 'CITATION.cff') | Should -Contain "version: $version"
    }
}
