# A tour's values go to a file, a line each, as Wine's terminal would wrap and colour them.

function Write-Exact {
    param([string] $Name, [object] $Value)

    if ("$Value" -eq '') {
        throw "The tour got no value for '$Name'."
    }

    [System.IO.File]::AppendAllText($ValuesPath, "$Name = $Value`n")
}

# For a number whose last digits may differ between platforms.
function Write-Approximate {
    param([string] $Name, [ValidateNotNull()] [Nullable[double]] $Value)

    [System.IO.File]::AppendAllText($ValuesPath, "$Name ~ $($Value.ToString('R', [cultureinfo]::InvariantCulture))`n")
}

function Write-TestResult {
    param([string] $Name, [psobject] $Result)

    Write-Exact "${Name}: patches" $Result.PatchCount
    Write-Approximate "${Name}: statistic" $Result.Statistic
    Write-Exact "${Name}: p-value" $Result.PValue
}
