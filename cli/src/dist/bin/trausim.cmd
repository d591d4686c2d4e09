@echo off
setlocal
set "TRAUSIM_JAVA=java"
if defined JAVA_HOME set "TRAUSIM_JAVA=%JAVA_HOME%\bin\java"
"%TRAUSIM_JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -jar "%~dp0..\lib\trausim.jar" %*
exit /b %ERRORLEVEL%
