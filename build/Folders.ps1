# Moves a folder whole or not at all. Move-Item may go file by file, and stop halfway.
function Rename-Folder {
    param([string] $Path, [string] $Destination)

    $here = $PWD.ProviderPath
    [System.IO.Directory]::Move([System.IO.Path]::GetFullPath($Path, $here), [System.IO.Path]::GetFullPath($Destination, $here))
}

# Removes the folders that swaps have put aside. One that is still in use waits for the next swap.
function Remove-ReplacedFolder {
    param([string] $Parent)

    foreach ($folder in Get-ChildItem -LiteralPath $Parent -Directory -Filter 'replaced-*') {
        Remove-Item -LiteralPath $folder.FullName -Recurse -Force -ErrorAction Ignore
        if (Test-Path -LiteralPath $folder.FullName) {
            Write-Warning "The old copy in '$($folder.FullName)' could not be removed. It is no longer used; delete it when you can."
        }
    }
}

# Swaps a folder in for another on the same volume. On failure, the destination is as it was.
function Move-IntoPlace {
    param([string] $Path, [string] $Destination)

    if (-not (Test-Path -LiteralPath $Destination)) {
        Rename-Folder $Path $Destination
        return
    }

    $parent = Split-Path $Path
    $aside = Join-Path $parent "replaced-$(New-Guid)"
    try {
        Rename-Folder $Destination $aside
    }
    catch {
        throw "'$Destination' cannot be replaced, and is unchanged. Close every PowerShell that has imported RumTest, " +
            "check that you may write there, and try again. The cause: $($_.Exception.GetBaseException().Message)"
    }

    # Unlike catch, finally also runs on Ctrl+C.
    try {
        Rename-Folder $Path $Destination
    }
    finally {
        if (-not (Test-Path -LiteralPath $Destination)) {
            Rename-Folder $aside $Destination
        }
    }

    Remove-ReplacedFolder $parent
}

# Copies a folder to beside its place, and swaps it in only once it is whole.
function Copy-IntoPlace {
    param([string] $Path, [string] $Destination)

    $parent = [System.IO.Directory]::CreateDirectory((Split-Path $Destination)).FullName
    $draft = Join-Path $parent "draft-$(New-Guid)"
    try {
        Copy-Item -LiteralPath $Path -Destination $draft -Recurse -ErrorAction Stop
        Move-IntoPlace $draft $Destination
    }
    finally {
        Remove-Item -LiteralPath $draft -Recurse -Force -ErrorAction Ignore
    }
}
