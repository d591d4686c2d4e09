@echo off
setlocal
set "TRAUSIM_JAVA=java"
if defined JAVA_HOME set "TRAUSIM_JAVA=%JAVA_HOME%\bin\java"
set "TRAUSIM_LIB=%~dp0..\lib"

rem A class-data archive is made on first use. It is empty if that fails, and trausim then only starts more slowly.
for %%J in ("%TRAUSIM_LIB%\trausim.jar") do set "ARCHIVE=%LOCALAPPDATA%\trausim\%%~zJ.jsa"
if not exist "%ARCHIVE%" (
  mkdir "%LOCALAPPDATA%\trausim"
  type nul >"%ARCHIVE%"
  "%TRAUSIM_JAVA%" "@%TRAUSIM_LIB%\jvm.options" "-XX:ArchiveClassesAtExit=%ARCHIVE%" -cp "%TRAUSIM_LIB%\trausim.jar" io.trausim.cli.ClassTraining
) >nul 2>&1
set "SHARING=-Xshare:auto"
if exist "%ARCHIVE%" for %%A in ("%ARCHIVE%") do if not "%%~zA"=="0" set "SHARING=-XX:SharedArchiveFile=%ARCHIVE%"

"%TRAUSIM_JAVA%" "@%TRAUSIM_LIB%\jvm.options" "%SHARING%" %JAVA_OPTS% -jar "%TRAUSIM_LIB%\trausim.jar" %*
exit /b %ERRORLEVEL%
